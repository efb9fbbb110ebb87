// Finds blocks without the directory, by replaying the markers that writers put before them.
import { attempt } from "../../codec/bytes.js";
import { SCHEMA_AT } from "../container.js";
import { type Block, placeTiles, type Splice } from "../directory.js";
import { blockIn } from "../generations.js";
import { countRows } from "../rows.js";
import { type Schema, unpackSchema } from "../schema.js";
import { listOf, wholeOf } from "../unpacked.js";
import { DirectoryReader } from "./directory-reader.js";
import type { RangeSource } from "./range-source.js";
import { FrameFinder, type SignedFrame } from "./signs.js";

export interface PlacedBlock {
  readonly block: Block;
  readonly firstRow: number;
}

export interface Salvaged {
  readonly schema: Schema;
  readonly isFine: boolean;
  /** In order of rows. */
  readonly blocks: readonly PlacedBlock[];
}

/** Consecutive blocks. With `replaced`, they take the place of so many rows, and the later rows move. */
interface Marker {
  readonly offset: number;
  readonly firstRow: number;
  readonly isFine: boolean;
  readonly blocks: readonly Block[];
  readonly added: number;
  readonly replaced: number | undefined;
}

export function endOf({ firstRow, block }: PlacedBlock): number {
  return firstRow + block.count;
}

export function placed(blocks: readonly Block[], start: number): PlacedBlock[] {
  let stop = start;
  return blocks.map((block) => {
    stop += block.count;
    return { block, firstRow: stop - block.count };
  });
}

/** For a file that has lost its root. `first` is the schema of its head, which a marker may change. */
export async function salvageAll(source: RangeSource, first: Schema): Promise<Salvaged> {
  const { size } = source;
  const { schema, markers } = await findMarkers(source, first, size, true);
  const blocks = replay(markers).map((each) => ({ ...each, block: blockIn(schema, each.block) }));
  // Rows that lack most of their cells would be of little use, so a block that is cut counts if half of it is there.
  const mostlyWhole = blocks.filter(({ block }) => block.offset + placeTiles(block) <= 2 * size);
  const begun = blocks.filter(({ block }) => block.offset < size);
  return { schema, isFine: markers.some(({ isFine }) => isFine), blocks: mostlyWhole.length > 0 ? mostlyWhole : begun };
}

/** For a file that has lost a page. Its root, at `stop`, knows the schema and the splices whose markers may be lost too. */
export async function salvageBlocks(
  source: RangeSource,
  schema: Schema,
  stop: number,
  splices: readonly Splice[],
): Promise<PlacedBlock[]> {
  const { markers } = await findMarkers(source, schema, stop, false);
  const found = new Set(markers.map(({ offset }) => offset));
  const lost = splices
    .filter(({ offset }) => !found.has(offset))
    .map((each) => ({ ...each, isFine: false, blocks: [] }));
  return replay([...markers, ...lost].sort((a, b) => a.offset - b.offset));
}

async function findMarkers(
  source: RangeSource,
  given: Schema,
  stop: number,
  followsSchema: boolean,
): Promise<{ schema: Schema; markers: Marker[] }> {
  let schema = given;
  let markers: Marker[] = [];
  const finder = new FrameFinder(source, SCHEMA_AT, stop);
  const take = (frame: SignedFrame): void => {
    if (frame.sign === "schema") {
      const [packed, startsOver] = listOf(frame.value);
      if (followsSchema) schema = unpackSchema(packed);
      if (startsOver === 1) markers = [];
    } else if (frame.sign !== "root") {
      const marker = markerIn(frame, schema);
      markers.push(marker);
      finder.at = marker.blocks.reduce((_, block) => placeTiles(block), finder.at);
    }
  };
  for (let frame = await finder.next(); frame; frame = await finder.next()) attempt(take.bind(undefined, frame));
  return { schema, markers };
}

function markerIn({ sign, offset, length, value }: SignedFrame, schema: Schema): Marker {
  const [firstRow, isFine, listed, replaced] = listOf(value);
  // The last tiles may be cut off.
  const reader = new DirectoryReader(schema, Number.POSITIVE_INFINITY);
  let at = offset + length;
  const blocks = (sign === "block" ? [listed] : listOf(listed)).map((entry) => {
    const block = reader.block([at, ...listOf(entry).slice(1)]);
    at = placeTiles(block);
    return block;
  });
  return {
    offset,
    firstRow: wholeOf(firstRow, 0),
    isFine: isFine === 1,
    blocks,
    added: countRows(blocks),
    replaced: sign === "block" || replaced === undefined ? undefined : wholeOf(replaced, 0),
  };
}

function replay(markers: readonly Marker[]): PlacedBlock[] {
  const found: PlacedBlock[] = [];
  for (const { firstRow, blocks, added, replaced } of markers) {
    const reached = found.splice(found.findLastIndex((block) => endOf(block) <= firstRow) + 1);
    found.push(...placed(blocks, firstRow));
    if (replaced === undefined) continue;
    for (const { block, firstRow: own } of reached) {
      if (own >= firstRow + replaced) found.push({ block, firstRow: own + added - replaced });
    }
  }
  return found;
}
