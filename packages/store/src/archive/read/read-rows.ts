// All the rows that are asked for, at once. Their bytes are fetched first, so that each block decodes into its place.
import { InputError, LimitError } from "@mrpyca/series";
import { firstWhere } from "@mrpyca/series/internal";
import { countRows, joinRows, type Rows } from "../rows.js";
import type { ArchiveFile } from "./archive-file.js";
import type { FetchedBlock, ReadRows, Room, RowsRequest } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { fetchBlocks, helpersFor, numberAt } from "./scan.js";

/** One read gives at most this many values: 4 GB of them. */
const MOST_VALUES = 2 ** 29;
/** The caller's thread decodes up to so many blocks while it waits for one from a helper. */
const BLOCKS_AT_ONCE = 16;

export type RowsPart = Pick<RowsRequest, "start" | "stop">;

/** `rowOf` gives the archive's row behind each. With `only`, which rise, it reads just those parts of the request. */
export async function readRows(
  file: ArchiveFile,
  request: RowsRequest,
  only: readonly RowsPart[] = [request],
): Promise<{ rows: Rows; rowOf(row: number): number }> {
  const blocks = await fetchAll(file, request, only);
  const count = countRows(blocks);
  const time = file.schema.time && new Float64Array(count);
  const channels = request.channels.map((isWanted) => (isWanted ? new Float64Array(count) : undefined));
  const helpers = helpersFor(file, request, count);
  let stop = 0;
  const decode = (block: FetchedBlock): Promise<ReadRows | undefined> => {
    stop += block.count;
    const part = (column: Float64Array | undefined): Float64Array | undefined =>
      column?.subarray(stop - block.count, stop);
    const room: Room = { time: part(time), channels: channels.map(part) };
    return block.decode(room, helpers);
  };

  const parts: (ReadRows & { first: number })[] = [];
  let first = 0;
  for await (const read of inOrder(blocks, decode, BLOCKS_AT_ONCE)) {
    if (read) parts.push({ ...read, first });
    first += read?.rows.count ?? 0;
  }
  if (parts.length === 0)
    throw new InputError(`${file.name} has no rows in that range.`, { file: file.name, code: "NO_ROWS" });
  const places = parts.map(({ rows: _rows, ...place }) => place);
  const rowOf = (row: number): number => {
    const place = places[firstWhere(0, places.length, (p) => places[p].first > row) - 1];
    return numberAt(place, row - place.first);
  };
  return { rows: joinRows(parts.map(({ rows }) => rows)), rowOf };
}

async function fetchAll(file: ArchiveFile, request: RowsRequest, only: readonly RowsPart[]): Promise<FetchedBlock[]> {
  const columns = 1 + [...request.channels, ...request.cells].filter(Boolean).length;
  const checkSize = (rows: number): void => {
    if (rows * columns <= MOST_VALUES) return;
    throw new LimitError(
      `${file.name} has too many rows to read at once (${file.rows}). Read a range of them, or fewer channels.`,
      { file: file.name },
    );
  };
  const blocks: FetchedBlock[] = [];
  let count = 0;
  for (const part of only) {
    const [start, stop] = [Math.max(part.start, request.start), Math.min(part.stop, request.stop, file.rows)];
    if (!Number.isFinite(request.from.time) && !Number.isFinite(request.until.time)) checkSize(count + stop - start);
    for await (const block of fetchBlocks(file, { ...request, start, stop })) {
      blocks.push(block);
      count += block.count;
      checkSize(count);
    }
  }
  return blocks;
}
