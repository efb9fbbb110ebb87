// The rows of the matches: as values, as a table, and as a picture.
import { formatTime, type Table } from "@mrpyca/io";
import { uniqueNames } from "@mrpyca/io/internal";
import { type Series, timeAt } from "@mrpyca/series";
import type { Match } from "@mrpyca/workflow";
import type { MatchPicture } from "../figures/matches.js";
import { valuesOf } from "../recording/place.js";
import type { Excerpt } from "../recording/recording.js";
import { type Finding, readMatch } from "./finding.js";

/** So many matches are asked of a host together. */
const READ_AT_ONCE = 8;

/** Reads the rows of matches. With many recordings it leaves none open, since thousands may have a match. */
export class MatchReader {
  readonly #query: Series;
  readonly #closes: boolean;
  /** A match of one step of a search is mostly one of the next. */
  #known = new Map<string, Match["values"]>();

  constructor(query: Series, closes: boolean) {
    this.#query = query;
    this.#closes = closes;
  }

  async withValues(findings: readonly Finding[]): Promise<Match[]> {
    const known = new Map<string, Match["values"]>();
    const withOwn = async (finding: Finding): Promise<Match> => {
      const { match } = finding;
      const key = JSON.stringify([match.series, match.start, match.end]);
      const values = this.#known.get(key) ?? allValuesOf((await this.#read(finding)).series);
      known.set(key, values);
      return { ...match, values };
    };
    const matches: Match[] = [];
    const atOnce = this.#closes ? 1 : READ_AT_ONCE;
    for (let first = 0; first < findings.length; first += atOnce) {
      matches.push(...(await Promise.all(findings.slice(first, first + atOnce).map(withOwn))));
    }
    this.#known = known;
    return matches;
  }

  async tableOfRows(findings: readonly Finding[]): Promise<Table> {
    const isGrouped = findings.some(({ match }) => match.group !== undefined);
    const isTimed = findings.some(({ match }) => match.startTime !== null);
    const rows: unknown[][] = [];
    for (const [rank, finding] of findings.entries()) {
      const { match } = finding;
      const excerpt = await this.#read(finding);
      const place = [rank + 1, match.series, ...(isGrouped ? [match.group ?? null] : [])];
      for (let row = 0; row < excerpt.series.rows; row++) {
        const time = isTimed ? [timeCell(excerpt, row, match)] : [];
        rows.push([...place, excerpt.rowOf(row), ...time, ...excerpt.series.channels.map((values) => values[row])]);
      }
    }
    const own = ["match", "series", ...(isGrouped ? ["group"] : []), "row", ...(isTimed ? ["time"] : [])];
    return { names: uniqueNames([...own, ...this.#query.names]), rows };
  }

  async picture(findings: readonly Finding[], normalize: boolean): Promise<string> {
    const { MOST_PLOTTED, plotMatches } = await import("../figures/matches.js");
    const drawn: MatchPicture[] = [];
    for (const finding of findings.slice(0, MOST_PLOTTED)) {
      const { match } = finding;
      drawn.push({ ...match, name: match.series, group: match.group, window: (await this.#read(finding)).series });
    }
    return plotMatches(this.#query, this.#query.names, drawn, normalize);
  }

  async #read(finding: Finding): Promise<Excerpt> {
    const excerpt = await readMatch(finding, this.#query.names);
    if (this.#closes) await finding.recording.close();
    return excerpt;
  }
}

export function allValuesOf(series: Series): NonNullable<Match["values"]> {
  return valuesOf({ series, first: 0, rows: series.rows });
}

/** Without a clock, a group's time is the row of the whole. */
function timeCell({ series, utcOffset, rowOf }: Excerpt, row: number, { startTime }: Match): unknown {
  if (!series.time) return startTime === null ? null : rowOf(row);
  return series.epochUnit ? formatTime(series, row, utcOffset) : timeAt(series, row);
}
