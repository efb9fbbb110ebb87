// Cells that are not a channel's: as numbers if they all are, or else each distinct cell once and a code for each row.
import { LimitError } from "@mrpyca/series";
import { encode } from "@msgpack/msgpack";
import { deflateSync } from "fflate";
import { bytesOf, demand, shortest } from "../../codec/bytes.js";
import { NumberReader } from "../../codec/decode-numbers.js";
import { encodeNumbers } from "../../codec/encode-numbers.js";
import { encodeWholes } from "../../codec/encode-wholes.js";
import { inflate } from "../../codec/inflate.js";
import { decodeMessagePack } from "../../message-pack.js";
import type { Cell } from "../rows.js";
import { listOf } from "../unpacked.js";

const KIND = { numbers: 0, plain: 1, deflated: 2 };
const LARGEST_LIST = 2 ** 27;

export function encodeCellsTile(cells: readonly Cell[]): Uint8Array {
  const isNumber = (cell: Cell): boolean => cell === null || (typeof cell === "number" && !Number.isNaN(cell));
  if (cells.every(isNumber) && cells.some((cell) => cell !== null)) {
    return bytesOf([KIND.numbers], encodeNumbers(Float64Array.from(cells, (cell) => (cell ?? Number.NaN) as number)));
  }
  const known = new Map<Cell, number>();
  const codes = new Float64Array(cells.length);
  for (let row = 0; row < codes.length; row++) {
    const repeats = row > 0 && cells[row] === cells[row - 1];
    codes[row] = repeats ? codes[row - 1] : (known.get(cells[row]) ?? known.size);
    if (codes[row] === known.size) known.set(cells[row], known.size);
  }
  const list = encode([...known.keys()], { useBigInt64: true });
  if (list.length > LARGEST_LIST) {
    throw new LimitError(`A column has over 128 MB of text in ${cells.length} rows, which an archive cannot hold.`);
  }
  const deflated = deflateSync(list);
  const words = shortest(
    bytesOf([KIND.plain, list.length], list),
    bytesOf([KIND.deflated, list.length, deflated.length], deflated),
  );
  return bytesOf([], words, encodeWholes(codes));
}

export function decodeCellsTile(bytes: Uint8Array, count: number): Cell[] {
  if (bytes.length === 0) return new Array<Cell>(count).fill(null);
  const reader = new NumberReader(bytes);
  const kind = reader.numberWithin(KIND.numbers, KIND.deflated);
  const cells =
    kind === KIND.numbers
      ? Array.from(reader.sequence(count), (value) => (Number.isNaN(value) ? null : value))
      : readCoded(reader, kind === KIND.deflated, count);
  reader.end();
  return cells;
}

function readCoded(reader: NumberReader, isDeflated: boolean, count: number): Cell[] {
  const length = reader.numberWithin(1, LARGEST_LIST);
  const list = isDeflated ? inflate(reader.take(reader.number()), length) : reader.take(length);
  const distinct = listOf(decodeMessagePack(list, true)?.value, count);
  demand(
    distinct.every((cell) => cell === null || typeof cell !== "object"),
    "a cell is of an unknown kind",
  );
  const codes = reader.wholes(count, 0, distinct.length - 1);
  const cells = new Array<Cell>(count);
  for (let row = 0; row < count; row++) cells[row] = distinct[codes[row]] as Cell;
  return cells;
}
