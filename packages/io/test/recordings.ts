export function valuesOf(series) {
  return series.channels.map((values) => [...values]);
}

export async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

export async function written(chunks) {
  return (await bytesOf(chunks)).toString();
}
