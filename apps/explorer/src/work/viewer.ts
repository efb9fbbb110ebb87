// What an archive is, and what a chart of some stretch of it shows. All times here are numbers in the archive's own unit.
import type { ChannelKind, EpochUnit } from "@mrpyca/series";
import type { ArchiveChart, ArchiveColumn, ViewLine } from "@mrpyca/store";
import type { Selection } from "./findings.js";
import { type ArchiveEntry, OpenArchives } from "./open-archives.js";
import type { Report } from "./protocol.js";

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

export interface Picture {
  readonly span: readonly [number, number];
  /** How many columns the span is cut into. */
  readonly width: number;
  /** Every row, where they are few. Otherwise there is a line for each channel that has a value. */
  readonly rows?: ArchiveChart["rows"];
  readonly lines: readonly ViewLine[];
  readonly warnings: readonly string[];
}

/** Going back to a place costs nothing while its tiles and pages are among so many bytes of memory. */
const CACHE_BYTES = 2_000_000;
/** A page has no use for more reports than one in this many milliseconds. */
const REPORT_MS = 100;

export class Viewer {
  readonly #report: Report;
  readonly #archives: OpenArchives;

  constructor(report: Report, entries: readonly ArchiveEntry[]) {
    this.#report = report;
    this.#archives = new OpenArchives(entries, CACHE_BYTES);
  }

  async describe(position: number): Promise<ArchiveFacts> {
    const { name, rows, bytes, extent, columns, channels, groups, epochUnit, utcOffset } =
      await this.#archives.get(position);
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

  /** With `coarseFirst`, a quick picture is reported before it. */
  picture(
    { archive: position, span, group, columns }: Selection,
    width: number,
    coarseFirst: boolean,
  ): Promise<Picture> {
    return this.#archives.fresh(async () => {
      const archive = await this.#archives.get(position);
      const pictureOf = (chart: ArchiveChart, own: number): Picture => ({
        ...chart,
        span,
        width: own,
        warnings: archive.warnings,
      });
      const chart = await archive.chart({
        ...{ from: span[0], until: span[1], group, columns, width },
        onProgress: seldom((share) => this.#report({ share })),
        onPreview: coarseFirst ? (preview, own) => this.#report({ partial: pictureOf(preview, own) }) : undefined,
      });
      return pictureOf(chart, width);
    });
  }
}

function seldom(report: (share: number) => void): (share: number) => void {
  let last = performance.now();
  return (share) => {
    if (performance.now() - last < REPORT_MS) return;
    last = performance.now();
    report(share);
  };
}
