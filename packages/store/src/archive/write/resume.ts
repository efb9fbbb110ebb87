// Reads what a writer must know of an archive to add to it.
import type { Place } from "../container.js";
import type { LevelTile, Summary } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { channelRuns, clockRuns, type PlacedLevel } from "../read/levels.js";
import { allColumns, scan } from "../read/scan.js";
import { EVERYTHING } from "../read/selection.js";
import { countRows, type Rows } from "../rows.js";
import type { Spans } from "./bounds.js";
import type { SummaryPart } from "./encode-block.js";
import { Packer } from "./packer.js";

export async function resumePacker(file: ArchiveFile, spans: Spans): Promise<Packer> {
  const { root, schema } = file;
  const firstRow = countRows(root.pages);
  const rows: Rows[] = [];
  for await (const read of scan(
    file,
    allColumns(schema, { ...EVERYTHING, start: firstRow + (root.summary?.count ?? 0) }),
  )) {
    rows.push(read.rows);
  }
  const summary = root.summary && (await readSummary(file, root.summary, firstRow));
  return new Packer(schema, spans, { root, place: file.place as Place, summary, rows });
}

/** A level that is damaged is left out. */
async function readSummary(file: ArchiveFile, { count, levels }: Summary, firstRow: number): Promise<SummaryPart> {
  const contents = await file.fetch(levels.flat());
  const decoded = <Run>(
    tiles: readonly LevelTile[],
    decode: (level: PlacedLevel) => Run[] | undefined,
  ): (LevelTile & { runs: Run[] })[] =>
    tiles.flatMap((tile) => {
      const runs = decode({ tile, firstRow, count });
      return runs ? [{ ...tile, runs }] : [];
    });
  const clock = decoded(levels[0], (level) => clockRuns(file, contents, level));
  const hasClock = (tile: LevelTile): boolean => clock.some(({ stretch }) => stretch === tile.stretch);
  const channels = levels
    .slice(1)
    .map((tiles) => decoded(tiles.filter(hasClock), (level) => channelRuns(file, contents, level)));
  return { count, clock, channels };
}
