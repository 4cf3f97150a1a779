// In-memory extension storage, for unit tests of what is stored. Mock the polyfill with it.
function area() {
  const items = new Map();
  return {
    items,
    get: async (key) => (items.has(key) ? { [key]: structuredClone(items.get(key)) } : {}),
    async set(values) {
      for (const [key, value] of Object.entries(values))
        items.set(key, JSON.parse(JSON.stringify(value)));
    },
    remove: async (key) => items.delete(key),
  };
}

export default {
  storage: { local: area(), session: area() },
  alarms: { create: async () => {}, clear: async () => {} },
};
