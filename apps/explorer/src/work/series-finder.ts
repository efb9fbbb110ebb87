// Searches and mines a recording in memory, in a worker of its own, so that it never waits for a solver.
import { formatTime } from "@mrpyca/io";
import { createIndex, type Match, refineMatches, type SearchIndex } from "@mrpyca/search";
import { type Group, type Series, splitGroups } from "@mrpyca/series";
import { isGrouped, lowerBound } from "@mrpyca/series/internal";
import { cautionsOf, type Excerpt, partOf, usableChannels, windowOf } from "./excerpt.js";
import type { Finders, Findings, MiningSettings, SearchSettings, Selection } from "./findings.js";
import { checkQuery, type FoundWindow, findingsOf } from "./matches.js";
import { mine } from "./mine.js";
import type { Report } from "./protocol.js";

export class SeriesFinder implements Finders {
  readonly #report: Report;
  readonly #name: string;
  readonly #series: Series;
  readonly #utcOffset: number;
  readonly #groups: readonly Group[];
  readonly #cautions: string[];
  #index: SearchIndex | undefined;

  constructor(report: Report, name: string, series: Series, utcOffset: number) {
    this.#report = report;
    this.#name = name;
    this.#series = series;
    this.#utcOffset = utcOffset;
    this.#groups = splitGroups(series);
    this.#cautions = cautionsOf(series);
  }

  /** In every group. */
  async search(selection: Selection, { k, distance }: SearchSettings): Promise<Findings> {
    const excerpt = this.#excerptOf(selection);
    const { rows } = excerpt.series;
    checkQuery(rows);
    const { names: channels, warnings } = usableChannels(excerpt.series, 0);
    const search = {
      query: windowOf(excerpt, channels[0]),
      rows,
      namesSeries: false,
      warnings: [...warnings, ...this.#cautions],
    };
    const locate = ({ group, start, distance }: Match): FoundWindow => {
      const first = lowerBound(this.#groupNamed(group).sourceRows, start);
      const own = this.#excerptOf({ archive: 0, group, span: [first, first + rows - 1], columns: [channels[0]] });
      return { ...windowOf(own, channels[0]), series: this.#name, distance };
    };
    this.#index ??= createIndex([this.#series]);
    let findings: Findings | undefined;
    for (const progress of refineMatches(this.#index, excerpt.series, { k, distance, channels })) {
      findings = await findingsOf(search, progress, progress.matches.map(locate));
      if (!progress.done) this.#report({ partial: findings });
    }
    return findings as Findings;
  }

  async mine(selection: Selection, settings: MiningSettings): Promise<Findings> {
    const findings = await mine(this.#excerptOf(selection), settings, this.#report);
    return { ...findings, warnings: [...findings.warnings, ...this.#cautions] };
  }

  #groupNamed(name: string | undefined): Group {
    return this.#groups.find((group) => group.name === name) ?? this.#groups[0];
  }

  #excerptOf({ group, span: [first, last], columns }: Selection): Excerpt {
    const whole = this.#series;
    const { name, series, sourceRows } = this.#groupNamed(group);
    const rowOf = (row: number): number => sourceRows[first + row];
    return {
      archive: 0,
      group: isGrouped(whole) ? name : undefined,
      series: partOf(series, columns, first, last),
      rowOf,
      timeOf: (row) => (whole.time ? formatTime(whole, rowOf(row), this.#utcOffset) : null),
      positionOf: (row) => first + row,
    };
  }
}
