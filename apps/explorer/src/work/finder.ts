// Searches and mines what the page shows, by the functions that the command calls. It has a worker of its own, so that it
// never waits for a solver.
import { type Table, writeTable } from "@mrpyca/io";
import { counted, groupedFigure, tableOfAnomalies, tableOfMatches, tableOfMotifs } from "@mrpyca/workflow";
import {
  type AnomaliesResult,
  anomalies,
  InputError,
  type MotifsResult,
  motifs,
  OptionError,
  type Progress,
  type SearchResult,
  search,
} from "mrpyca";
import { blobOf } from "./blobs.js";
import { listAnomalies, listMatches, listMotifs } from "./cards.js";
import type { Findings, MiningSettings, SearchSettings, Selection } from "./findings.js";
import type { ArchiveEntry } from "./open-archives.js";
import type { Report } from "./protocol.js";
import type { Contents } from "./reader.js";
import { ShownArchives } from "./shown-archives.js";
import { ShownRecording } from "./shown-recording.js";
import type { Others, Selected, ShownRows } from "./shown-rows.js";

type Mined = MotifsResult | AnomaliesResult;

/** Once normalised, any two rows that rise are the same shape. */
const LEAST_QUERY_ROWS = 3;
/** More archives take a while to open, so the one in view is searched before that. */
const QUICK_TO_OPEN = 50;
const REPORT_MS = 200;
/** A channel that lacks more than this share of its values would leave hardly a window whole. */
const MOST_MISSING = 0.5;
/** A window with less of its channel's deviation is flat. */
const FLAT = "1%";

export class Finder {
  readonly #report: Report;
  readonly #shown: ShownRows;

  constructor(report: Report, shown: Contents | readonly ArchiveEntry[]) {
    this.#report = report;
    this.#shown = "series" in shown ? new ShownRecording(shown) : new ShownArchives(shown, report);
  }

  /** In every group and every archive. */
  search(selection: Selection, settings: SearchSettings): Promise<Findings> {
    return this.#shown.fresh(async () => {
      const selected = await this.#shown.select(selection, "search for");
      checkQuery(selected.drawn.rows);
      if (this.#shown.count > QUICK_TO_OPEN) {
        const { cards, spots } = await this.#searchIn({ inputs: [selected.input], warnings: [] }, selected, settings);
        this.#report({ partial: { summary: "Best so far, in this archive", cards, spots, warnings: [] } });
      }
      const all = await this.#shown.all(selection, selected);
      // How much a search will read is not known beforehand, so its progress is what it has read.
      const report = (): void => this.#report({ text: `Searching: ${all.describeReading?.()}` });
      const timer = all.describeReading && setInterval(report, REPORT_MS);
      if (timer) report();
      return this.#searchIn(all, selected, settings).finally(() => clearInterval(timer));
    });
  }

  mine(selection: Selection, { purpose, k, length, skipsFlat }: MiningSettings): Promise<Findings> {
    return this.#shown.fresh(async () => {
      const selected = await this.#shown.select(selection, "mine");
      const { rows } = selected.drawn;
      if (length !== undefined && length > rows) {
        throw new OptionError(
          `A window has ${length} rows, but only ${rows} are in view. Give a shorter length, or zoom out.`,
        );
      }
      const usable = usableChannels(selected, MOST_MISSING);
      const findingsOf = (result: Mined): Findings => this.#findingsOfMined(result, rows, usable.warnings);
      const onProgress = ({ share, note, partial }: Progress<Mined>): void => {
        if (partial) this.#report({ share, text: `Finding ${purpose}: ${note}`, partial: findingsOf(partial) });
      };
      const options = {
        ...selected.options,
        columns: usable.names,
        length,
        k,
        minSpread: skipsFlat ? FLAT : undefined,
      };
      const result = await (purpose === "motifs" ? motifs : anomalies)(selected.input, {
        ...options,
        values: true,
        onProgress,
      });
      const table =
        "motifs" in result ? tableOfMotifs(result.motifs, false) : tableOfAnomalies(result.anomalies, false);
      return { ...findingsOf(result), csv: await csvOf(table) };
    });
  }

  async #searchIn({ inputs, warnings }: Others, selected: Selected, settings: SearchSettings): Promise<Findings> {
    const usable = usableChannels(selected, 0);
    const findingsOf = (result: SearchResult, summary: string): Findings => ({
      ...listMatches(result, (place) => this.#shown.spotOf(place), this.#shown.count > 1),
      summary,
      warnings: [...warnings, ...usable.warnings, ...result.warnings],
    });
    const onProgress = ({ partial }: Progress<SearchResult>): void => {
      if (partial) this.#report({ partial: findingsOf(partial, soFar(partial)) });
    };
    // Unless channels are named, a lone one is compared with the lone ones of other names too.
    const columns =
      selected.hasAllChannels && usable.names.length === selected.drawn.names.length ? undefined : usable.names;
    const result = await search(inputs, {
      ...selected.options,
      ...settings,
      in: selected.name,
      columns,
      values: true,
      onProgress,
    });
    return { ...findingsOf(result, summaryOf(result)), csv: await csvOf(tableOfMatches(result.matches)) };
  }

  #findingsOfMined(result: Mined, rows: number, before: readonly string[]): Findings {
    const spotOf: ShownRows["spotOf"] = (place) => this.#shown.spotOf(place);
    const listing = "motifs" in result ? listMotifs(result.motifs, spotOf) : listAnomalies(result.anomalies, spotOf);
    const scope = `${counted(result.length, "row")} long, among the ${groupedFigure(rows)} in view`;
    const guess = result.lengthIsGuess ? ["No channel has a clear period here, so the length is a guess."] : [];
    const none = `No two whole windows ${scope}, are far enough apart. Try a shorter length.`;
    const final = listing.cards.length > 0 ? `The top ${"motifs" in result ? "motifs" : "anomalies"}, ${scope}` : none;
    return {
      ...listing,
      summary: result.final ? final : `Best so far, ${scope}`,
      warnings: [...before, ...guess, ...result.warnings],
    };
  }
}

function checkQuery(rows: number): void {
  if (rows >= LEAST_QUERY_ROWS) return;
  throw new InputError(
    `A shape needs ${LEAST_QUERY_ROWS} rows or more, and the selection has ${rows}. Select a longer stretch.`,
  );
}

/** The channels that lack at most this share of their values, with a warning of the others. If there is none, all. */
function usableChannels(
  { drawn, warnings }: Selected,
  share: number,
): { names: readonly string[]; warnings: readonly string[] } {
  const names = drawn.names.filter((_, c) => drawn.missing[c] <= share * drawn.rows);
  const others = drawn.names.filter((name) => !names.includes(name));
  if (names.length === 0 || others.length === 0) return { names: drawn.names, warnings };
  return { names, warnings: [...warnings, `Left out for the values that they lack there: ${others.join(", ")}.`] };
}

function summaryOf({ query, matches, explain }: SearchResult): string {
  const windows = `${groupedFigure(explain.levels[0]?.candidates ?? 0)} windows of ${groupedFigure(query.rows)} rows`;
  return `${matches.length} best of ${windows}; ${groupedFigure(explain.compared)} full comparisons`;
}

function soFar({ explain: { levels } }: SearchResult): string {
  const { name, candidates, dismissed } = levels[levels.length - 1];
  return `Best so far, after ${name}: ${groupedFigure(candidates - dismissed)} windows left`;
}

function csvOf(table: Table): Promise<Blob> {
  return blobOf(writeTable(table));
}
