/** Copying a smaller buffer to another thread is as quick as moving it. */
const LEAST_MOVED = 2 ** 14;

/** The large buffers in a message for another thread. A list of cells is passed over. */
export function buffersIn(message: unknown): ArrayBuffer[] {
  const found = new Set<ArrayBuffer>();
  const visit = (value: unknown): void => {
    if (ArrayBuffer.isView(value)) {
      if (value.buffer.byteLength >= LEAST_MOVED) found.add(value.buffer as ArrayBuffer);
    } else if (Array.isArray(value)) {
      if (typeof value[0] === "object" || value[0] === undefined) value.forEach(visit);
    } else if (typeof value === "object" && value !== null) {
      Object.values(value).forEach(visit);
    }
  };
  visit(message);
  return [...found];
}
