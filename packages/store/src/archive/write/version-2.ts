// What version 2 did not store of its columns, as far as its rows tell.
import { VERSION } from "../../mrp/frames.js";
import type { Block } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { wordsOf } from "../rows.js";
import { type Column, cellColumnsOf, channelsOf, namesOf, type Schema } from "../schema.js";
import { decodeCellsTile } from "../tiles/cells-tile.js";

/** The file's schema. In version 2, empty text gets its role left open, and groups of digits are known to have lost their zeros. */
export async function withContents(file: ArchiveFile): Promise<Schema> {
  const { schema, version } = file;
  if (version >= VERSION.archive) return schema;
  const columns: Column[] = [];
  for (const column of schema.columns) {
    if (column.role === "text" && (await isEmpty(file, column))) columns.push({ ...column, contents: "nothing" });
    else if (column.role === "group" && isNumbered(file, column)) columns.push({ ...column, contents: "numbers" });
    else columns.push(column);
  }
  return { ...schema, columns };
}

function isNumbered({ schema, root }: ArchiveFile, { name }: Column): boolean {
  const position = namesOf(schema, "group").indexOf(name);
  return root.groups.some(({ key }) => /^[1-9]\d*$/.test(wordsOf(key)?.[position] ?? ""));
}

/** A tile of empty cells is so small that it is in the directory. */
async function isEmpty(file: ArchiveFile, column: Column): Promise<boolean> {
  const track = 1 + channelsOf(file.schema).length + cellColumnsOf(file.schema).indexOf(column);
  const hasNothing = ({ count, tracks }: Block, firstRow: number): boolean => {
    const { tiles, tileRows } = tracks[track];
    const cellsOf = (bytes: Uint8Array, t: number): unknown[] | undefined =>
      file.guarded("a column", firstRow, firstRow + count, () =>
        decodeCellsTile(bytes, Math.min(tileRows, count - t * tileRows)),
      );
    return tiles.every(({ inline }, t) => inline && cellsOf(inline, t)?.every((cell) => cell === null));
  };
  for (const page of file.pages) {
    if (!(await page.blocks()).every(({ block, firstRow }) => hasNothing(block, firstRow))) return false;
  }
  return true;
}
