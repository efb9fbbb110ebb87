// What an archive is, and what a chart of some stretch of it shows. All times here are numbers in the archive's own unit.
import type { ChannelKind, EpochUnit } from "@mrpyca/series";
import type { Archive, ArchiveChart, ArchiveColumn } from "@mrpyca/store";
import type { Entry } from "./entries.js";
import { LastArchive } from "./last-archive.js";
import type { Report } from "./protocol.js";
import { Throttle } from "./throttle.js";

export interface ArchiveFacts {
  readonly name: string;
  readonly rows: number;
  readonly bytes: number;
  readonly earliest: number;
  readonly latest: number;
  /** The columns of the time, of the groups and of the states. */
  readonly timeNames: readonly string[];
  readonly by: readonly string[];
  readonly states: readonly string[];
  readonly channels: readonly { name: string; unit: string; kind: ChannelKind; maxError: number }[];
  readonly groups: readonly string[];
  readonly epochUnit: EpochUnit | undefined;
  readonly utcOffset: number;
}

/** Some channels and states of one group. */
export interface Drawn {
  readonly archive: number;
  readonly group: string | undefined;
  readonly columns: readonly string[];
}

/** It has every row, where they are few. Otherwise there is a line for each channel that has a value. */
export interface Picture extends ArchiveChart {
  readonly span: readonly [number, number];
  /** How many columns the span is cut into. */
  readonly width: number;
  readonly archiveRows: number;
  readonly warnings: readonly string[];
}

export class Viewer {
  readonly #report: Report;
  readonly #archives: LastArchive;

  constructor(report: Report, entries: readonly Entry[]) {
    this.#report = report;
    this.#archives = new LastArchive(entries);
  }

  /** As it is now. */
  describe(position: number): Promise<ArchiveFacts> {
    return this.#archives.use(
      position,
      async (archive) => factsOf(archive),
      () => true,
    );
  }

  /** With `coarseFirst`, a quick picture is reported before it. */
  picture(
    { archive: position, group, columns }: Drawn,
    span: Picture["span"],
    width: number,
    coarseFirst: boolean,
  ): Promise<Picture> {
    return this.#archives.use(position, async (archive) => {
      const { rows: archiveRows, warnings } = archive;
      const pictureOf = (chart: ArchiveChart, own: number): Picture => ({
        ...chart,
        span,
        width: own,
        archiveRows,
        warnings,
      });
      const progress = new Throttle((share: number) => this.#report({ share }));
      const chart = archive.chart({
        ...{ from: span[0], until: span[1], group, columns, width },
        onProgress: progress.tell,
        onPreview: coarseFirst ? (preview, own) => this.#report({ partial: pictureOf(preview, own) }) : undefined,
      });
      return pictureOf(await chart.finally(() => progress.end()), width);
    });
  }
}

function factsOf({
  name,
  rows,
  bytes,
  extent,
  columns,
  channels,
  groups,
  epochUnit,
  utcOffset,
}: Archive): ArchiveFacts {
  const withRole = (wanted: ArchiveColumn["role"]): ArchiveColumn[] => columns.filter(({ role }) => role === wanted);
  const [timeNames, by, states] = (["time", "group", "state"] as const).map((role) =>
    withRole(role).map((column) => column.name),
  );
  const kinds = withRole("channel").map(({ kind }) => kind as ChannelKind);
  return {
    ...{ name, rows, bytes, timeNames, by, states, groups, epochUnit, utcOffset },
    earliest: extent.from,
    latest: extent.until,
    channels: channels.map((channel, c) => ({ ...channel, kind: kinds[c] })),
  };
}
