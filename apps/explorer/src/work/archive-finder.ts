// Searches every archive of a page from its coarse levels down, and mines a stretch of one.
import { formatTime } from "@mrpyca/io";
import { type ArchiveMatch, refineArchives } from "@mrpyca/search/archives";
import { InputError, type Series } from "@mrpyca/series";
import { counted, show } from "@mrpyca/series/internal";
import { type ArchiveFile, channelsOf, EVERYTHING, roughRange } from "@mrpyca/store/archive/internal";
import { archiveOf, inOrder } from "@mrpyca/store/sensors/internal";
import { size } from "@mrpyca/workflow";
import { type ArchiveRows, channelsAmong, checkSize, readGroupRows } from "./archive-rows.js";
import { cautionsOf, type Excerpt, usableChannels, windowOf } from "./excerpt.js";
import type { Finders, Findings, MiningSettings, SearchSettings, Selection, Spot } from "./findings.js";
import { checkQuery, type FoundWindow, findingsOf } from "./matches.js";
import { mine } from "./mine.js";
import { type ArchiveEntry, OpenArchives } from "./open-archives.js";
import { messageOf, type Report } from "./protocol.js";

/** The most rows of a query, and of a stretch that is mined. Both are held in memory several times over. */
const MOST_ROWS = { query: 1_000_000, mined: 5_000_000 };
/** More archives take a while to open, so the one in view is searched before that. */
const QUICK_TO_OPEN = 50;
const REPORT_MS = 200;

interface Opened {
  /** Its position among the page's archives. */
  readonly archive: number;
  readonly file: ArchiveFile;
}

export class ArchiveFinder implements Finders {
  readonly #report: Report;
  readonly #archives: OpenArchives;

  constructor(report: Report, entries: readonly ArchiveEntry[]) {
    this.#report = report;
    this.#archives = new OpenArchives(entries);
  }

  search(selection: Selection, settings: SearchSettings): Promise<Findings> {
    return this.#archives.fresh(async () => {
      const excerpt = await this.#read(selection, MOST_ROWS.query, "search for");
      const { archive } = selection;
      checkQuery(excerpt.series.rows);
      if (this.#archives.entries.length > QUICK_TO_OPEN) {
        const own = await this.#descend(excerpt, [{ archive, file: await this.#archives.file(archive) }], settings, []);
        const { cards, spots } = own;
        this.#report({ partial: { summary: "Best so far, in this archive", cards, spots, warnings: [] } });
      }
      const { opened, warnings } = await this.#openAll(archive, excerpt.series);
      const stopReporting = this.#reportBytes(opened);
      return this.#descend(excerpt, opened, settings, warnings).finally(stopReporting);
    });
  }

  async mine(selection: Selection, settings: MiningSettings): Promise<Findings> {
    const excerpt = await this.#archives.fresh(() => this.#read(selection, MOST_ROWS.mined, "mine"));
    const findings = await mine(excerpt, settings, this.#report);
    return { ...findings, warnings: [...findings.warnings, ...cautionsOf(excerpt.series)] };
  }

  async #descend(
    excerpt: Excerpt,
    opened: readonly Opened[],
    settings: SearchSettings,
    before: string[],
  ): Promise<Findings> {
    const usable = usableChannels(excerpt.series, 0);
    const [drawn] = usable.names;
    // Unless channels are named, a lone one is compared with the lone ones of other names too.
    const options = { ...settings, channels: usable.warnings.length > 0 ? usable.names : undefined };
    const search = {
      query: windowOf(excerpt, drawn),
      rows: excerpt.series.rows,
      namesSeries: this.#archives.entries.length > 1,
    };
    const located = new Map<string, FoundWindow>();
    const locate = async (match: ArchiveMatch): Promise<FoundWindow> => {
      const key = `${match.series} ${match.start}`;
      located.set(key, located.get(key) ?? (await windowOfMatch(opened[match.series], match, drawn)));
      return located.get(key) as FoundWindow;
    };
    let findings: Findings | undefined;
    const archives = opened.map(({ file }) => archiveOf(file));
    for await (const progress of refineArchives(archives, excerpt.series, options)) {
      const found: FoundWindow[] = [];
      for await (const window of inOrder(progress.matches, locate)) found.push(window);
      const warnings = [...before, ...usable.warnings, ...progress.warnings.map(forThePage)];
      findings = await findingsOf({ ...search, warnings }, progress, found);
      if (!progress.done) this.#report({ partial: findings });
    }
    return findings as Findings;
  }

  async #read(selection: Selection, most: number, purpose: string): Promise<Excerpt> {
    const { archive, group, span } = selection;
    const file = await this.#archives.file(archive);
    const columns = channelsAmong(file, selection.columns).map((c) => channelsOf(file.schema)[c].name);
    if (columns.length === 0) throw new InputError("Shapes are those of channels, and none is ticked.");
    const range = roughRange(file, { earliest: span[0], latest: span[1] });
    const expected = await checkSize(file, range, most, purpose);
    const onRead = (count: number): void =>
      this.#report({ text: "Reading the rows", share: Math.min(1, count / expected) });
    const rows = await readGroupRows(file, { range, group, columns }, onRead);
    if (!rows) throw new InputError(`${file.name} has no rows there.`);
    return excerptOf(file, selection, rows);
  }

  /** With `first` first, since its matches are the likeliest. One that cannot be opened or compared is left out. */
  async #openAll(first: number, query: Series): Promise<{ opened: Opened[]; warnings: string[] }> {
    const { entries } = this.#archives;
    const open = (archive: number): Promise<Opened | string> =>
      this.#archives.file(archive).then((file) => whyUnlike(file, query) ?? { archive, file }, messageOf);
    const opened: Opened[] = [];
    const warnings: string[] = [];
    for await (const outcome of inOrder(new Set([first, ...entries.keys()]), open)) {
      if (typeof outcome === "string") warnings.push(`Not searched: ${outcome}`);
      else opened.push(outcome);
      const share = (opened.length + warnings.length) / entries.length;
      this.#report({ text: `Opening ${counted(entries.length, "archive")}`, share });
    }
    return { opened, warnings };
  }

  /** How much a search will read is not known beforehand, so its progress is what it has read. Returns what ends the reports. */
  #reportBytes(opened: readonly Opened[]): () => void {
    const sum = (bytesOf: (file: ArchiveFile) => number): number =>
      opened.reduce((total, { file }) => total + bytesOf(file), 0);
    const read = (): number => sum(({ source }) => source.bytesRead);
    const [before, all] = [read(), sum((file) => file.size)];
    const report = (): void => this.#report({ text: `Searching: ${size(read() - before)} read of ${size(all)}` });
    const timer = setInterval(report, REPORT_MS);
    report();
    return () => clearInterval(timer);
  }
}

/** The page has no flags of a search, so it says whose they are. */
function forThePage(warning: string): string {
  return warning.replace(/Give (--[a-z]+)/, 'Run "mrpyca search" with $1');
}

/** Undefined unless it has one of the query's channels on another scale. */
function whyUnlike({ name, schema }: ArchiveFile, { names, kinds }: Series): string | undefined {
  const unlike = channelsOf(schema).find(({ name: own, kind }) => {
    const wanted = kinds[names.indexOf(own)];
    return wanted && (wanted.log !== kind.log || wanted.period !== kind.period);
  });
  return unlike && `${name} has ${show(unlike.name)} on another scale.`;
}

async function windowOfMatch({ archive, file }: Opened, match: ArchiveMatch, channel: string): Promise<FoundWindow> {
  const { start, end, group, distance, bounds } = match;
  const names = channelsOf(file.schema).map(({ name }) => name);
  const columns = [names.includes(channel) ? channel : names[0]];
  const rows = (await readGroupRows(file, {
    range: { ...EVERYTHING, start, stop: end + 1 },
    group,
    columns,
  })) as ArchiveRows;
  return { ...windowOf(excerptOf(file, { archive, group }, rows), channel), series: file.name, distance, bounds };
}

function excerptOf(
  file: ArchiveFile,
  { archive, group }: Omit<Spot, "span">,
  { series, numbers, times }: ArchiveRows,
): Excerpt {
  return {
    archive,
    group,
    series,
    rowOf: (row) => numbers[row],
    timeOf: (row) => (series.time ? formatTime(series, row, file.schema.time?.utcOffset) : null),
    positionOf: (row) => times[row],
  };
}
