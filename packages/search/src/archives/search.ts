// The search of some archives on one thread: a batch at a time, and in each from the coarsest level down to the rows.

import type { Series } from "@mrpyca/series";
import { isUnreadable } from "@mrpyca/series/internal";
import { type ArchiveFile, inOrder, levelBucketSizes, TileCache } from "@mrpyca/store/sensors/internal";
import { channelsIn, lackingWarning, type Target } from "../query.js";
import { type Found, Results } from "../results.js";
import { type Kinded, refuseMixed, scalesOf } from "../scales.js";
import { checkLevel, kindedOf, LEAST_SEGMENTS, positionOf, subjectsOf, warningsOf } from "./admit.js";
import { ArchiveCounter } from "./archive-counter.js";
import { compareAll } from "./compare-rows.js";
import { describe } from "./describe.js";
import { levelTilesOf, usesLevel } from "./drawn.js";
import { Level, sampleOf } from "./level.js";
import { atOnceFor, type Listed, type OpenArchive, type Opener, openInBatches } from "./open-batches.js";
import type { ArchiveMatch, ArchiveSearchOptions } from "./options.js";
import { Plan } from "./plan.js";
import { prefetch } from "./read-ahead.js";
import type { SearchContext } from "./search-context.js";
import { addLevels, type LevelCounts, type SearchState } from "./search-state.js";
import { countStarts, leastOf, type Section, sectionsOf, within } from "./spans.js";
import type { Subject } from "./subject.js";

export interface SearchRequest {
  readonly query: Series;
  readonly options: ArchiveSearchOptions;
  /** The lists of channels that the archives are known to have. */
  readonly lists: Target["lists"];
  /** Of all the archives, on whichever thread. */
  readonly count: number;
  /** An archive that cannot be read is then noted, and the others are searched. */
  readonly skipsUnreadable: boolean;
}

/** Tells the other threads how far a match can be, and returns the least that any has told. */
export type ShareLimit = (furthest: number) => number;

/** With more segments than this under a window, measuring it takes longer than comparing its rows. */
const MOST_SEGMENTS = 512;
/** Timers and messages get a turn this often. */
const BUSY_MS = 50;

export async function* searchListed(
  list: readonly Listed[],
  request: SearchRequest,
  shareLimit: ShareLimit = (furthest) => furthest,
): AsyncGenerator<SearchState, void> {
  const search = new ArchiveSearch(request, shareLimit, atOnceFor(list));
  if (list.length === 0) yield await search.state(Number.POSITIVE_INFINITY, true);
  for await (const { archives, isLast } of openInBatches(list, search)) {
    search.begin(archives);
    // After a fault deep in one archive, the batch starts again without it, and with the limit that it has reached.
    for (let isDone = false; !isDone; ) {
      try {
        yield* searchBatch(search, isLast);
        isDone = true;
      } catch (error) {
        search.leaveOutSourceOf(error);
      }
    }
  }
}

async function* searchBatch(search: ArchiveSearch, isLast: boolean): AsyncGenerator<SearchState, void> {
  let sections = await search.admit();
  const bucketSizes = search.bucketSizesFor(sections);
  // Every level begins with a sample, which need not wait for that of the level before.
  const uses = (section: Section, bucketRows: number): boolean => usesLevel(section, bucketRows, bucketSizes);
  prefetch(sampleOf(sections), (section) =>
    bucketSizes.flatMap((bucketRows) => (uses(section, bucketRows) ? levelTilesOf(section, bucketRows) : [])),
  );
  const stateAt = (bound: number): Promise<SearchState> => search.state(isLast ? bound : 0, false);
  let least = 0;
  for (const bucketRows of bucketSizes) {
    if (sections.length === 0) break;
    const using = sections.filter((section) => uses(section, bucketRows));
    if (using.length === 0) continue;
    const candidates = countStarts(sections);
    for await (const _ of new Level(search, bucketRows).prune(using, bucketRows === bucketSizes.at(-1))) {
      yield await stateAt(least);
    }
    sections = bestFirst(sections, search.results.limit);
    search.record({ bucketRows, candidates, dismissed: candidates - countStarts(sections) });
    least = leastOf(
      sections.flatMap(({ spans }) => spans),
      "bound",
    );
    yield await stateAt(least);
  }
  search.record({ bucketRows: 1, candidates: countStarts(sections), dismissed: 0 });
  for await (const bound of compareAll(search, sections)) yield await stateAt(bound);
  yield await (isLast ? search.state(Number.POSITIVE_INFINITY, true) : stateAt(0));
}

/** Those that are left, with the most promising archive first. Its sections stay in order, since neighbours share tiles. */
function bestFirst(sections: readonly Section[], limit: number): Section[] {
  const left = sections
    .map(({ subject, spans }) => ({ subject, spans: within(spans, limit) }))
    .filter(({ spans }) => spans.length > 0);
  const promise = new Map<number, number>();
  for (const { subject, spans } of left) {
    promise.set(
      subject.position,
      Math.min(promise.get(subject.position) ?? Number.MAX_VALUE, leastOf(spans, "estimate")),
    );
  }
  const of = ({ subject }: Section): number => promise.get(subject.position) as number;
  return left.sort((a, b) => of(a) - of(b));
}

class ArchiveSearch implements SearchContext, Opener {
  plan: Plan;
  readonly results: Results;
  readonly compared = new Set<number>();
  readonly #request: SearchRequest;
  readonly #shareLimit: ShareLimit;
  readonly #atOnce: number;
  readonly #cache = new TileCache();
  readonly #counter = new ArchiveCounter();
  readonly #described = new WeakMap<Found, ArchiveMatch>();
  /** Of the first archive that was searched, to whose scales the query is brought. */
  #kinded: Kinded | undefined;
  /** Of the present batch. */
  readonly #subjects = new Map<number, Subject>();
  #levels: LevelCounts[] = [];
  #levelsBeforeBatch: LevelCounts[] = [];
  #rested = performance.now();

  constructor(request: SearchRequest, shareLimit: ShareLimit, atOnce: number) {
    this.#atOnce = atOnce;
    this.#request = request;
    this.#shareLimit = shareLimit;
    this.plan = new Plan({ lists: request.lists, scales: new Map() }, request.query, request.options);
    this.results = new Results(this.plan.query, this.plan.exclusion);
  }

  readonly pause = async (): Promise<void> => {
    if (performance.now() - this.#rested > BUSY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#rested = performance.now();
    }
    this.#request.options.signal?.throwIfAborted();
    this.results.lowerTo(this.#shareLimit(this.results.furthest));
  };

  begin(batch: readonly OpenArchive[]): void {
    this.#counter.addBatch(batch);
    this.#levelsBeforeBatch = this.#levels;
  }

  leaveOut(position: number, error: unknown): void {
    if (!this.#request.skipsUnreadable || !isUnreadable(error)) throw error;
    this.#counter.leaveOut(position, error);
    this.compared.delete(position);
    this.results.withdraw((series) => positionOf(series) === position);
  }

  /** Throws the error unless it names an archive of the batch. */
  leaveOutSourceOf(error: unknown): void {
    const source = isUnreadable(error) && this.#counter.open.find(({ file }) => file.name === error.file);
    if (!source) throw error;
    this.leaveOut(source.position, error);
  }

  /** All the candidates of the batch. */
  async admit(): Promise<Section[]> {
    this.#subjects.clear();
    this.#levels = this.#levelsBeforeBatch;
    const wanted = this.#counter.open.filter(({ file }) => channelsIn(kindedOf(file).names, this.plan.query));
    for (const { file, position } of this.#counter.open.filter((archive) => !wanted.includes(archive)))
      this.#counter.addLacking(position, lackingWarning(file.name, kindedOf(file).names, this.plan.query));
    for (const { file } of wanted) this.#fitTo(file);
    const read = async ({ file, position }: OpenArchive): Promise<Subject[]> => {
      try {
        const subjects = await subjectsOf(this.plan, file, position, this.#cache);
        this.#counter.addSearched(position, subjects, await warningsOf(this.plan, this.#request.query, subjects));
        return subjects;
      } catch (error) {
        this.leaveOut(position, error);
        return [];
      }
    };
    for await (const subjects of inOrder(wanted, read, this.#atOnce)) {
      for (const subject of subjects) this.#subjects.set(subject.series, subject);
      await this.pause();
    }
    return [...this.#subjects.values()].flatMap((subject) =>
      sectionsOf(subject, this.plan.lengthsIn(subject.sensor.rows)),
    );
  }

  /** The levels that may prune these sections, coarsest first. */
  bucketSizesFor(sections: readonly Section[]): number[] {
    const bucketSizes = new Set<number>();
    for (const { sensor, bucketRows: drawn } of new Set(sections.map(({ subject }) => subject))) {
      const [rows] = this.plan.lengthsIn(sensor.rows);
      const suits = (bucketRows: number): boolean =>
        LEAST_SEGMENTS * bucketRows <= rows && (this.plan.isWhole || MOST_SEGMENTS * bucketRows >= rows);
      for (const bucketRows of drawn > 1 ? [drawn] : levelBucketSizes(sensor.file).filter(suits))
        bucketSizes.add(bucketRows);
    }
    return [...bucketSizes].filter((bucketRows) => bucketRows > 1).sort((a, b) => b - a);
  }

  record(level: LevelCounts): void {
    this.#levels = addLevels([...this.#levels, level]);
  }

  /** `least` is the least squared distance of any candidate that is left. */
  async state(least: number, done: boolean): Promise<SearchState> {
    const progress = this.results.progress([], least, done);
    const matches: ArchiveMatch[] = [];
    for (const found of progress.matches) {
      const match =
        this.#described.get(found) ?? (await describe(this.plan, this.#subjects.get(found.series) as Subject, found));
      this.#described.set(found, match);
      matches.push(match);
    }
    await this.pause();
    return {
      ...progress,
      ...this.#counter.counts,
      levels: this.#levels,
      matches,
      archivesCompared: this.compared.size,
      limit: this.results.furthest,
    };
  }

  #fitTo(file: ArchiveFile): void {
    const { lists, query, options, count } = this.#request;
    const kinded = kindedOf(file);
    if (!this.#kinded) this.plan = new Plan({ lists, scales: scalesOf([kinded]) }, query, options);
    this.#kinded ??= kinded;
    refuseMixed(scalesOf([this.#kinded, kinded]), this.plan.query.names);
    if (count === 1) checkLevel(this.plan, file);
  }
}
