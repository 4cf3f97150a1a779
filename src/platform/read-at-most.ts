/** A response's body. Gives nothing, and stops the download, once it is over `maxBytes`. */
export async function readAtMost({ body }: Response, maxBytes: number): Promise<Blob | undefined> {
  if (!body) return new Blob();
  const reader = body.getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > maxBytes) {
      await reader.cancel();
      return undefined;
    }
    parts.push(part.value);
  }
  return new Blob(parts);
}
