// In-memory extension storage, for unit tests of what is stored. Mock the polyfill with it.
function area() {
  const items = new Map();
  return {
    items,
    async get(keys) {
      const found = [keys ?? [...items.keys()]].flat().filter((key) => items.has(key));
      return Object.fromEntries(found.map((key) => [key, structuredClone(items.get(key))]));
    },
    async set(values) {
      for (const [key, value] of Object.entries(values))
        items.set(key, JSON.parse(JSON.stringify(value)));
    },
    async remove(keys) {
      for (const key of [keys].flat()) items.delete(key);
    },
  };
}

export default {
  storage: { local: area(), session: area() },
  alarms: { create: async () => {}, clear: async () => {} },
};
