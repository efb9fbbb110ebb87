// apache-arrow trusts a file's FlatBuffers: one wrong byte can make it loop for ever, or fill the memory. So their lists are checked first.

/** The fields of a table that lead to lists, by their number in Arrow's schema. `itemBytes` is for a list, and `table` for what a field or its items are. */
interface Shape {
  [field: number]: { readonly itemBytes?: number; readonly table?: Shape };
}

const PAIRS = { itemBytes: 4, table: {} };
const FIELD: Shape = { 6: PAIRS };
FIELD[5] = { itemBytes: 4, table: FIELD };
const SCHEMA: Shape = { 1: { itemBytes: 4, table: FIELD }, 2: PAIRS };
const BATCH: Shape = { 1: { itemBytes: 16 }, 2: { itemBytes: 16 }, 4: { itemBytes: 8 } };
const KIND = { schema: 1, dictionary: 2, batch: 3 };
const HEADERS: Record<number, Shape> = {
  [KIND.schema]: SCHEMA,
  [KIND.dictionary]: { 1: { table: BATCH } },
  [KIND.batch]: BATCH,
};
const MESSAGE = { kind: 1, header: 2, bodyLength: 3, metadata: 4 };
const FOOTER = { schema: 1, dictionaries: 2, batches: 3, metadata: 4 };
const BLOCK_BYTES = 24;
/** After the footer come its length and "ARROW1". */
const TAIL_BYTES = 10;

export function checkFileLayout(bytes: Uint8Array): void {
  const end = bytes.length - TAIL_BYTES;
  const length = viewOf(bytes).getInt32(end, true);
  demand(length > 0 && length <= end);
  const footer = new FlatBuffer(bytes.subarray(end - length, end));
  const blocks = { itemBytes: BLOCK_BYTES };
  footer.check({
    [FOOTER.schema]: { table: SCHEMA },
    [FOOTER.dictionaries]: blocks,
    [FOOTER.batches]: blocks,
    [FOOTER.metadata]: PAIRS,
  });
  for (const offset of footer.offsetsIn(FOOTER.dictionaries))
    demand(checkMessage(bytes, offset).kind === KIND.dictionary);
  for (const offset of footer.offsetsIn(FOOTER.batches)) demand(checkMessage(bytes, offset).kind === KIND.batch);
}

export function checkStreamLayout(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    const { kind, end } = checkMessage(bytes, at);
    demand((kind === KIND.schema) === (at === 0));
    if (kind === undefined && end < bytes.length) throw new Error("more follows the end of its stream");
    at = end;
  }
}

/** The mark that ends a stream has no kind. */
function checkMessage(bytes: Uint8Array, offset: number): { kind?: number; end: number } {
  const isWithin = (end: number): void => {
    if (end > bytes.length) throw new Error("it is cut short");
  };
  const view = viewOf(bytes);
  isWithin(offset + 4);
  const start = offset + (view.getInt32(offset, true) === -1 ? 8 : 4);
  isWithin(start);
  const stop = start + view.getUint32(start - 4, true);
  isWithin(stop);
  if (stop === start) return { end: stop };
  const message = new FlatBuffer(bytes.subarray(start, stop));
  const kind = message.scalar(MESSAGE.kind, 1);
  demand(kind in HEADERS);
  message.check({ [MESSAGE.header]: { table: HEADERS[kind] }, [MESSAGE.metadata]: PAIRS });
  return { kind, end: stop + message.scalar(MESSAGE.bodyLength, 8) };
}

class FlatBuffer {
  readonly #view: DataView;
  readonly #root: number;
  /** A sound buffer has fewer tables than bytes. */
  #tablesLeft: number;

  constructor(bytes: Uint8Array) {
    this.#view = viewOf(bytes);
    this.#tablesLeft = bytes.length;
    this.#root = this.#follow(0);
  }

  check(shape: Shape, table = this.#root): void {
    demand(this.#tablesLeft-- > 0);
    for (const [field, { itemBytes, table: inner }] of Object.entries(shape)) {
      const at = this.#placeOf(table, Number(field));
      if (at === undefined) continue;
      const items = itemBytes ? this.#itemsOf(at, itemBytes) : [at];
      if (inner) for (const item of items) this.check(inner, this.#follow(item));
    }
  }

  /** A field of the root. */
  scalar(field: number, bytes: number): number {
    const at = this.#placeOf(this.#root, field);
    return at === undefined ? 0 : this.#unsigned(at, bytes);
  }

  /** Of the blocks that a field of the root lists. */
  offsetsIn(field: number): number[] {
    const at = this.#placeOf(this.#root, field);
    return at === undefined ? [] : this.#itemsOf(at, BLOCK_BYTES).map((item) => this.#unsigned(item, 8));
  }

  #itemsOf(at: number, itemBytes: number): number[] {
    const list = this.#follow(at);
    const length = this.#unsigned(list, 4);
    demand(list + 4 + length * itemBytes <= this.#view.byteLength);
    return Array.from({ length }, (_, i) => list + 4 + i * itemBytes);
  }

  #placeOf(table: number, field: number): number | undefined {
    const offsets = table - (this.#unsigned(table, 4) | 0);
    const entry = 4 + 2 * field;
    const offset = entry < this.#unsigned(offsets, 2) ? this.#unsigned(offsets + entry, 2) : 0;
    demand(offset < 2 ** 15);
    return offset > 0 ? table + offset : undefined;
  }

  #follow(at: number): number {
    return at + this.#unsigned(at, 4);
  }

  #unsigned(at: number, bytes: number): number {
    demand(at >= 0 && at + bytes <= this.#view.byteLength);
    let value = 0;
    for (let i = bytes - 1; i >= 0; i--) value = 256 * value + this.#view.getUint8(at + i);
    return value;
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function demand(holds: boolean): void {
  if (!holds) throw new Error("its description of the rows is damaged");
}
