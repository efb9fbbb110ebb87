// The periods in which a condition holds.
import { checkOptionNames, show, showList, showOption } from "@mrpyca/series/internal";
import { type Cell, cellColumnsOf, channelsOf, extremesWarnings, inOrder } from "@mrpyca/store/archive/internal";
import { nearestName } from "../condition/nearest-name.js";
import { type Asking, QUESTION_OPTIONS, Question } from "../question.js";
import { checkResultSize } from "../result-size.js";
import { openSource } from "../source/open-source.js";
import { cutAtFalls, type Piece } from "../source/pieces.js";
import { readBlocks } from "../source/read-pieces.js";
import type { Page, Source } from "../source/source.js";
import { walk } from "../source/walk.js";
import type { Recording } from "../types.js";
import type { Verdict } from "./marks.js";
import { PeriodFinder } from "./period-finder.js";
import { PagePlan } from "./plan-page.js";
import { type Rule, ruleOf } from "./rule.js";
import { type Screen, screenOf } from "./screen-page.js";
import type { WhenAnswer, WhenOptions } from "./types.js";

/** Of each column that is compared with a word, so many distinct cells are remembered, to tell a misspelt word by. */
const MOST_WORDS = 1000;
/** The first look at a page does not depend on the pages before it, so a slow host is asked for so many at once. */
const PAGES_IN_FLIGHT = 8;

/**
 * Finds the periods in which a condition holds. The answer is exact. Of an archive, it reads only the rows that the bounds
 * of its levels leave undecided.
 * @example
 * ```js
 * import { when } from "@mrpyca/query";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { temp: [70, 85, 70, 82, 84, 70] }, time: [0, 60, 120, 180, 240, 300], epochUnit: "s" });
 * const { periods } = await when(series, { where: "temp > 80", for: "2min" });
 * console.log(periods[0].startTime, periods[0].seconds); // 1970-01-01T00:03:00Z 120
 * ```
 */
export async function when(recording: Recording, options: WhenOptions): Promise<WhenAnswer> {
  checkOptionNames(options, [...QUESTION_OPTIONS, "where", "ends", "bridge", "for", "certainty"]);
  return whenIn(openSource(recording, options?.signal), options);
}

/** `onStart` is given what lists the periods that have ended so far, for use while the search goes on. */
export async function whenIn(
  source: Source,
  options: Asking<WhenOptions>,
  onStart?: (soFar: () => WhenAnswer["periods"]) => void,
): Promise<WhenAnswer> {
  const question = await Question.about(source, options);
  const search = new Search(question, ruleOf(question, options), await question.gaps());
  onStart?.(() => search.periods);
  if (!question.isOutside) await ((await question.isInOrder()) ? search.fromLevels() : search.fromRows());
  const periods = search.finish();
  return { periods, ...question.answer() };
}

class Search {
  readonly #question: Question;
  readonly #rule: Rule;
  readonly #gapOf: (group: number) => number;
  readonly #finders = new Map<number, PeriodFinder>();
  readonly #seen: Map<number, Set<Cell>>;
  #found = 0;

  constructor(question: Question, rule: Rule, gapOf: (group: number) => number) {
    this.#question = question;
    this.#rule = rule;
    this.#gapOf = gapOf;
    this.#seen = new Map(rule.words.map(({ column }) => [column, new Set()]));
  }

  /** By group, and then by time. */
  get periods(): WhenAnswer["periods"] {
    return [...this.#finders].sort(([a], [b]) => a - b).flatMap(([, finder]) => finder.periods);
  }

  async fromLevels(): Promise<void> {
    const { source } = this.#question;
    const look = async (page: Page): Promise<[Page, Screen | undefined]> => [
      page,
      this.#isAskedAbout(page) ? await screenOf(source, page, this.#rule) : undefined,
    ];
    for await (const [page, screen] of inOrder(source.pages, look, PAGES_IN_FLIGHT)) {
      if (this.#matters(page)) await this.#readPage(page, screen);
    }
    await this.#question.report(1);
  }

  /** Levels follow the rows as they are stored, which says little where that is not the order of time. */
  async fromRows(): Promise<void> {
    for await (const { pieces } of walk(this.#question, {
      ...this.#rule.columns,
      order: "time",
      hasNeighbours: true,
    })) {
      for (const piece of pieces) this.#add(piece, true);
    }
  }

  finish(): WhenAnswer["periods"] {
    const { source, warnings } = this.#question;
    for (const finder of this.#finders.values()) finder.finish();
    warnings.push(...this.#unseenWords(), ...this.#lossWarnings());
    if (source.file) warnings.push(...extremesWarnings(source.file, this.#rule.columns.channels));
    return this.periods;
  }

  async #readPage(page: Page, screen: Screen | undefined): Promise<void> {
    const [question, rule] = [this.#question, this.#rule];
    const { source, windows, timeline } = question;
    const goesOn = page !== source.pages.at(-1);
    const plan = new PagePlan(question, rule, (group) => ({
      rule,
      windows,
      group,
      goesOn,
      carried: this.#finderOf(group).carried,
    }));
    for await (const { block, wants, pieces } of readBlocks(await plan.wantsIn(page, screen), rule.columns, timeline)) {
      for (const [w, { needsValues, verdict }] of wants.entries()) {
        for (const piece of timeline.rises ? [pieces[w]] : cutAtFalls(pieces[w]))
          this.#add(piece, needsValues, verdict);
      }
      await question.report((block.firstRow + block.count) / source.rows);
    }
  }

  #matters(page: Page): boolean {
    const isAnyOpen = [...this.#finders.values()].some(({ carried }) => carried.isOpen);
    return isAnyOpen || this.#rule.lookback > 0 || this.#isAskedAbout(page);
  }

  #isAskedAbout(page: Page): boolean {
    return this.#question.windows.meeting(this.#question.reachOf(page)).length > 0;
  }

  #add(piece: Piece, hasValues: boolean, verdict?: Verdict): void {
    const finder = this.#finderOf(piece.group);
    const before = finder.periods.length;
    finder.add(piece, hasValues, verdict);
    this.#found += finder.periods.length - before;
    checkResultSize("when", this.#found);
    for (const [column, seen] of hasValues ? this.#seen : []) {
      const cells = piece.rows.cells[column] as Cell[];
      for (let i = 0; i < cells.length && seen.size < MOST_WORDS; i++)
        if (cells[i] !== cells[i - 1]) seen.add(cells[i]);
    }
  }

  #finderOf(group: number): PeriodFinder {
    const finder = this.#finders.get(group) ?? new PeriodFinder(this.#question, this.#rule, group, this.#gapOf(group));
    this.#finders.set(group, finder);
    return finder;
  }

  #unseenWords(): string[] {
    const { name, schema } = this.#question.source;
    return this.#rule.words.flatMap(({ column, word }) => {
      const seen = [...(this.#seen.get(column) ?? [])].filter((cell) => cell !== null).map(String);
      if (word === null || seen.length === 0 || seen.length >= MOST_WORDS - 1 || seen.includes(word)) return [];
      const nearest = nearestName(word, seen);
      const advice = nearest === undefined ? `It was ${showList(seen.map(show))}.` : `Did you mean ${show(nearest)}?`;
      return [
        `${show(cellColumnsOf(schema)[column].name)} of ${name} is ${show(word)} in none of the rows that were read. ${advice}`,
      ];
    });
  }

  #lossWarnings(): string[] {
    const { source } = this.#question;
    const { certainty, columns } = this.#rule;
    const lossy = columns.channels.map((c) => channelsOf(source.schema)[c]).filter(({ bound }) => bound > 0);
    if (certainty !== "stored" || lossy.length === 0) return [];
    return [
      `${source.name} is lossy, so these are the periods of its stored values. For those of the original, give ${showOption("certainty", "certain")} or ${showOption("certainty", "possible")}.`,
    ];
  }
}
