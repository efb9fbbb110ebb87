// Which rows are in which group, and rows of the whole as rows of each.
import { joinLabels, type Labels } from "./labels.js";

export interface Partition {
  /** In order of first appearance. */
  readonly names: readonly string[];
  /** The rows of each group. */
  readonly members: readonly Uint32Array[];
  /** For each row, its group, and its position there. */
  readonly groupOf: Uint32Array;
  readonly positionOf: Uint32Array;
}

export function partitionBy(by: readonly Labels[]): Partition {
  const { words, codes } = by.reduce(joinLabels);
  const numbers = new Int32Array(words.length).fill(-1);
  const sizes = new Uint32Array(words.length);
  const names: string[] = [];
  const groupOf = new Uint32Array(codes.length);
  const positionOf = new Uint32Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (numbers[code] < 0) {
      numbers[code] = names.length;
      names.push(words[code]);
    }
    const group = numbers[code];
    groupOf[row] = group;
    positionOf[row] = sizes[group];
    sizes[group]++;
  }
  const members = cutUp(new Uint32Array(codes.length), sizes.subarray(0, names.length));
  for (let row = 0; row < codes.length; row++) members[groupOf[row]][positionOf[row]] = row;
  return { names, members, groupOf, positionOf };
}

/** Views of these sizes, one after another. */
function cutUp<List extends Uint32Array | Float64Array>(list: List, sizes: Iterable<number>): List[] {
  const parts: List[] = [];
  let first = 0;
  for (const size of sizes) {
    parts.push(list.subarray(first, first + size) as List);
    first += size;
  }
  return parts;
}

/** A column of the whole, as a column of each group. It is read in order, which is what memory is quick at. */
export function valuesByGroup({ members, groupOf, positionOf }: Partition, values: Float64Array): Float64Array[] {
  const sizes = members.map(({ length }) => length);
  const parts = cutUp(new Float64Array(values.length), sizes);
  for (let row = 0; row < values.length; row++) parts[groupOf[row]][positionOf[row]] = values[row];
  return parts;
}

/** Rows of the whole, as rows of each group. Their order is kept. */
export function rowsByGroup({ members, groupOf, positionOf }: Partition, rows: Uint32Array): Uint32Array[] {
  const counts = new Uint32Array(members.length);
  for (const row of rows) counts[groupOf[row]]++;
  const parts = cutUp(new Uint32Array(rows.length), counts);
  counts.fill(0);
  for (const row of rows) {
    const group = groupOf[row];
    parts[group][counts[group]] = positionOf[row];
    counts[group]++;
  }
  return parts;
}

/** The inverse of {@link rowsByGroup}, in increasing order. */
export function rowsOfWhole({ members }: Pick<Partition, "members">, parts: readonly Uint32Array[]): Uint32Array {
  const rows = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let count = 0;
  parts.forEach((positions, group) => {
    for (const position of positions) rows[count++] = members[group][position];
  });
  return rows.sort();
}
