// The columns of a Parquet file as a table has them: `accel.x` for a member of a struct, and a list or a map as one cell.

import { lowerBound } from "@mrpyca/series/internal";
import type { ColumnType } from "@mrpyca/store/archive/internal";
import { parquetSchema, type SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { readColumn } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { flatten } from "hyparquet/src/utils.js";
import { instantOf, textOf } from "../table/stored-cells.js";
import { type ParquetFile, readerOf } from "./file.js";
import { FlatColumn } from "./flat-column.js";
import { chunkOf, groupsOf, type Leaf, leavesUnder } from "./pages.js";
import { typeOfElement } from "./types.js";

export interface ParquetColumn {
  readonly name: string;
  /** Undefined for a list or a map. */
  readonly type?: ColumnType | undefined;
  /** Each reader holds a part of the column, and is quickest on rows in order. */
  open(): { cellAt(row: number): unknown };
}

const PARSERS = {
  ...DEFAULT_PARSERS,
  stringFromBytes: textOf,
  timestampFromMicroseconds: (micros: bigint) => instantOf(micros * 1000n),
  timestampFromNanoseconds: instantOf,
};

export function columnsOf(file: ParquetFile): ParquetColumn[] {
  const root = parquetSchema(file.metadata);
  const positions = new Map(leavesUnder([root]).map((leaf, position) => [leaf[leaf.length - 1], position]));
  const positionOf = (leaf: Leaf): number => positions.get(leaf[leaf.length - 1]) as number;
  const under = (path: Leaf): ParquetColumn[] => {
    const node = path[path.length - 1];
    const name = node.path.join(".");
    if (isOneCell(node)) return [{ name, open: () => nestedColumn(file, path, positionOf) }];
    if (node.children.length === 0)
      return [{ name, type: typeOfElement(node.element), open: () => new FlatColumn(file, path, positionOf(path)) }];
    return node.children.flatMap((child) => under([...path, child]));
  };
  return root.children.flatMap((child) => under([root, child]));
}

function isOneCell({ element }: SchemaTree): boolean {
  const kind = element.logical_type?.type ?? element.converted_type ?? "";
  return element.repetition_type === "REPEATED" || /^(LIST|MAP|VARIANT)/.test(kind);
}

/** It holds one row group at a time. */
function nestedColumn(
  file: ParquetFile,
  path: Leaf,
  positionOf: (leaf: Leaf) => number,
): { cellAt(row: number): unknown } {
  const [root, top, ...inner] = path;
  const groups = groupsOf(file);
  const starts = [0];
  for (const { num_rows } of groups) starts.push(starts[starts.length - 1] + Number(num_rows));
  const cellsIn = (group: number): ArrayLike<unknown> => {
    const byLeaf = new Map();
    for (const leaf of leavesUnder([root, top])) {
      const { decoder, bytes, rows } = chunkOf(file, groups[group], leaf, positionOf(leaf));
      const all = { groupStart: 0, selectStart: 0, selectEnd: rows, groupRows: rows };
      byLeaf.set(
        decoder.pathInSchema.join("."),
        flatten(readColumn(readerOf(bytes), all, { ...decoder, parsers: PARSERS }).data),
      );
    }
    assembleNested(byLeaf, top, PARSERS);
    return byLeaf.get(top.path.join("."));
  };
  let held: { group: number; cells: ArrayLike<unknown> } | undefined;
  return {
    cellAt(row) {
      const group = lowerBound(starts, row + 1) - 1;
      if (held?.group !== group) held = { group, cells: cellsIn(group) };
      const member = (cell: unknown, { element }: SchemaTree): unknown =>
        (cell as Record<string, unknown>)?.[element.name];
      return inner.reduce(member, held.cells[row - starts[group]]) ?? null;
    },
  };
}
