// An archive gains columns without rewriting its blocks. Each block says its generation, and so which tracks it has.
import { BLOCK_ROWS, type Block, type Root, type Summary, type Tile, type Track } from "./directory.js";
import { type Column, cellColumnsOf, channelsOf, isChannel, type Schema } from "./schema.js";

function sinceOf(column: Column): number {
  return Math.max(column.added ?? 0, isChannel(column) ? (column.channelSince ?? 0) : 0);
}

export function generationOf({ columns }: Schema): number {
  return columns.reduce((latest, column) => Math.max(latest, sinceOf(column)), 0);
}

/** The columns that the tracks after the clock belong to. One that was not yet a channel is undefined: it had no values. */
export function columnsAt(schema: Schema, generation: number): (Column | undefined)[] {
  const present = schema.columns.filter(
    ({ role, added = 0 }) => role !== "time" && role !== "group" && added <= generation,
  );
  const wasChannel = (column: Column): boolean => isChannel(column) && sinceOf(column) <= generation;
  const cells = present.filter((column) => !wasChannel(column));
  return [...present.filter(wasChannel), ...cells.map((column) => (isChannel(column) ? undefined : column))];
}

function emptyTile(): Tile {
  return { offset: 0, length: 0, inline: new Uint8Array(0) };
}

function emptyTrack(): Track {
  return { tileRows: BLOCK_ROWS, tiles: [emptyTile()], levels: [] };
}

/** Of a channel or a column of cells, where the block is older than that. */
export function isEmptyTrack({ tiles }: Track): boolean {
  return tiles[0].length === 0;
}

/** The block with a track for each of the schema's columns. */
export function blockIn(schema: Schema, block: Block): Block {
  if (block.generation === generationOf(schema)) return block;
  const written = block.written ?? block.tracks;
  const own = new Map(columnsAt(schema, block.generation).map((column, t) => [column, written[1 + t]]));
  const tracks = [...channelsOf(schema), ...cellColumnsOf(schema)].map((column) => own.get(column) ?? emptyTrack());
  return { ...block, written, tracks: [written[0], ...tracks] };
}

/** The same rows under a later schema. Each new channel has no levels, and a bound of 0 in each group. */
export function rootIn(schema: Schema, root: Root, earlier: Schema): Root {
  const before = new Map(channelsOf(earlier).map(({ name }, c) => [name, c]));
  const places = channelsOf(schema).map(({ name }) => before.get(name) ?? -1);
  const inPlaces = (tiles: readonly Tile[]): Tile[] => places.map((c) => (c < 0 ? emptyTile() : tiles[c]));
  const widened = (summary: Summary | undefined): Summary | undefined =>
    summary && {
      ...summary,
      levels: [summary.levels[0], ...places.map((c) => (c < 0 ? [] : summary.levels[1 + c]))],
      sums: summary.sums.map((level) => ({ ...level, sums: inPlaces(level.sums), squares: inPlaces(level.squares) })),
    };
  return {
    ...root,
    blocks: root.blocks.map((block) => blockIn(schema, block)),
    summary: widened(root.summary),
    pages: root.pages.map((page) => ({ ...page, summary: widened(page.summary) })),
    groups: root.groups.map(({ key, bounds }) => ({
      key,
      bounds: bounds.length > 0 ? places.map((c) => bounds[c] ?? 0) : bounds,
    })),
  };
}
