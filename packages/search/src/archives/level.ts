// One level of a search of archives: it is tried on a sample of the sections, and then used wherever it pays.

import { withScratch } from "@mrpyca/runtime";
import { spreadAmong } from "@mrpyca/series/internal";
import type { Tile } from "@mrpyca/store/sensors/internal";
import { narrow, sift } from "./bounds/sift.js";
import { byLength, draw, type Extent, extentOf, levelTilesOf, type OfOneLength } from "./drawn.js";
import { readingAhead } from "./read-ahead.js";
import type { SearchContext } from "./search-context.js";
import type { Span } from "./spans.js";
import { countStarts, joined, type Section, splitAfter, tilesUnder, within } from "./spans.js";
import { Trier } from "./try-best.js";

/** The sample is this share of the sections, within these counts. More judge better, and cost more if the level is skipped. */
const SAMPLE = { share: 1 / 32, least: 2, most: 8 };
/** The sample is judged as if the squared limit were this share of what it is, since it will fall. */
const FALLEN_LIMIT = 0.5;
/** The finer level after a level is read a block at a time. So a level is left to that unless it dismisses this share of whole sections. */
const LEAST_COARSE_GAIN = 0.4;
/** Each try waits for the host. So once there is a limit, the best spans are tried after so many sections, and then ever more seldom. */
const TRIES = { first: 16, growth: 3, most: 128 };
/** The first limit comes from at least so many starts. */
const FIRST_STARTS = 2048;
/** The finest may take this many times as long as the rows would, for the bytes that it saves. */
const MOST_WORK = 1.5;
/** A level is taken to rule out this share of whole series. */
const WHOLE_GAIN = 0.5;
/** The closer bound saves about this share of the rows that the first has left. */
const NARROWING_GAIN = 0.4;
/** It is not worth its start where those rows take less than this share of the bytes that the level did. */
const LEAST_LEFT = 0.5;
/**
 * In values decoded and compared: an entry of a level, a window for the first bound and each of its segments, and each row
 * of a window for the closer one.
 */
const COST = { entry: 2, window: 1, segment: 0.02, row: 0.03 };
/** Once a level has left this many spans, neighbours are joined, so that memory stays bounded. */
const MOST_SPANS = 2 ** 16;

export class Level {
  readonly #context: SearchContext;
  readonly #bucketRows: number;
  readonly #trier: Trier;
  #spans = 0;
  #bytes = 0;
  /** Of the first bound so far, where there was a limit. */
  #work = 0;

  constructor(context: SearchContext, bucketRows: number) {
    this.#context = context;
    this.#bucketRows = bucketRows;
    this.#trier = new Trier(context);
  }

  /** Changes the spans of the sections. Among many, it yields each time that it has compared the most promising so far. */
  async *prune(sections: readonly Section[], isFinest: boolean): AsyncGenerator<void, void> {
    if (this.#context.plan.isWhole) return yield* this.#pruneWhole(sections);
    const sample = new Set(sampleOf(sections));
    const { saved, emptied, work } = yield* this.#tryOn([...sample]);
    const isWorthwhile = isFinest ? work < MOST_WORK : emptied - work >= LEAST_COARSE_GAIN;
    const rest = sections.filter((section) => !sample.has(section));
    const sifted = yield* this.#siftAll(rest, (section) => this.#pays(section, isWorthwhile ? saved : 0));
    // The last first, since their lines are the likeliest to be at hand.
    if (isFinest) await this.#narrowAll([...sample, ...sifted].reverse());
  }

  /** A whole series takes one bound, but all its rows to try. So all are bounded first, and then only the best are tried. */
  async *#pruneWhole(sections: readonly Section[]): AsyncGenerator<void, void> {
    const { k } = this.#context.plan.query;
    const sifted = yield* this.#siftAll(sections, (section) => this.#pays(section, WHOLE_GAIN));
    const estimateOf = ({ spans }: Section): number => spans[0].estimate;
    const best = sifted.filter(({ spans }) => spans.length > 0).sort((a, b) => estimateOf(a) - estimateOf(b));
    for (const section of best.slice(0, Number.isFinite(k) ? k : 0)) {
      section.spans = within(section.spans, this.#context.results.limit);
      await this.#trier.tryBest([section]);
    }
  }

  /** Sifts the sample. Returns the shares of its rows and of its sections that this saved, and the work as a share of comparing them all. */
  async *#tryOn(sample: readonly Section[]): AsyncGenerator<void, { saved: number; emptied: number; work: number }> {
    const { plan, results } = this.#context;
    const valuesLeft = (limit: number): number[] =>
      sample.map(({ subject, spans }) => tilesUnder(subject, within(spans, limit)).values);
    const sumOf = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0);
    const before = sumOf(valuesLeft(results.limit));
    if (sample.length > 0 && Number.isFinite(plan.query.k) && !Number.isFinite(results.limit))
      await this.#findLimit(sample[0]);
    yield* this.#siftAll(sample, () => true);
    const after = valuesLeft((Number.isFinite(plan.query.k) ? FALLEN_LIMIT : 1) * results.limit);
    const emptied = after.filter((values) => values === 0).length / sample.length;
    return { saved: 1 - sumOf(after) / before, emptied, work: this.#work / before };
  }

  /** Without a limit, every window takes a measure of its own. So the first limit comes from a few of them. */
  async #findLimit(section: Section): Promise<void> {
    const { k, rows } = this.#context.plan.query;
    const [head, rest] = splitAfter(section.spans, Math.max(FIRST_STARTS, 2 * k * rows));
    const first = { subject: section.subject, spans: head };
    if (rest.length === 0) return;
    await this.#sift(first);
    await this.#trier.tryBest([first]);
    section.spans = [...first.spans, ...rest].sort((a, b) => a.rows - b.rows);
  }

  /** It drops the spans that are past the limit by now. */
  #pays(section: Section, gain: number): boolean {
    section.spans = within(section.spans, this.#context.results.limit);
    if (section.spans.length === 0) return false;
    const isAnswer = section.subject.bucketRows > 1;
    return isAnswer || (gain > 0 && pays(extentOf(section, this.#bucketRows), section, gain, 0));
  }

  /** Returns those that it sifted. Each is judged only as its turn comes near, since the limit falls on the way. */
  async *#siftAll(
    sections: readonly Section[],
    isWanted: (section: Section) => boolean,
  ): AsyncGenerator<void, Section[]> {
    const { plan, results, pause } = this.#context;
    const wanted = new Set<Section>();
    const tilesOf = (section: Section): Tile[] => {
      if (!isWanted(section)) return [];
      wanted.add(section);
      return levelTilesOf(section, this.#bucketRows);
    };
    const sifted: Section[] = [];
    let tried = 0;
    let triesAfter = TRIES.first;
    const tryBest = async (): Promise<void> => {
      const untried = sifted.slice(tried);
      tried = sifted.length;
      if (!plan.isWhole) await this.#trier.tryBest(untried);
      this.#settle(untried);
      if (Number.isFinite(results.limit)) triesAfter = Math.min(TRIES.most, TRIES.growth * triesAfter);
    };
    for (const section of readingAhead(sections, tilesOf)) {
      section.spans = within(section.spans, results.limit);
      if (!wanted.has(section) || section.spans.length === 0) continue;
      this.#bytes += extentOf(section, this.#bucketRows).bytes;
      await this.#sift(section);
      sifted.push(section);
      const isDue = sifted.length - tried >= triesAfter;
      if (isDue || !Number.isFinite(results.limit)) await tryBest();
      if (isDue) yield;
      await pause();
    }
    await tryBest();
    return sifted;
  }

  /** Keeps of their spans only what the limit and the memory allow. */
  #settle(sections: readonly Section[]): void {
    for (const section of sections) {
      section.spans = within(section.spans, this.#context.results.limit);
      if (this.#spans > MOST_SPANS) section.spans = joined(section.spans);
      this.#spans += section.spans.length;
    }
  }

  #sift(section: Section): Promise<void> {
    const { limit } = this.#context.results;
    const lengthCount = new Set(section.spans.map(({ rows }) => rows)).size;
    return this.#bound(section, ({ rows, clusters, templates, weight }) => {
      const { survivors, measured } = sift(clusters, templates, weight, limit);
      const each = COST.window + (COST.segment * rows) / this.#bucketRows;
      if (Number.isFinite(limit)) this.#work += (measured * templates.length * each) / lengthCount;
      return survivors;
    });
  }

  /** Replaces a section's spans by those that `keep` leaves of each length. */
  async #bound(section: Section, keep: (spans: OfOneLength) => Span[]): Promise<void> {
    const drawn = await draw(section, this.#bucketRows);
    section.spans = withScratch(() => [...byLength(this.#context.plan, drawn)].flatMap(keep));
  }

  async #narrowAll(sections: readonly Section[]): Promise<void> {
    const { plan, results, pause } = this.#context;
    if (plan.query.window > 0 || plan.warpsLengths || !Number.isFinite(results.limit)) return;
    const sum = (bytesOf: (section: Section) => number): number => sections.reduce((all, own) => all + bytesOf(own), 0);
    const left = sum(({ subject, spans }) => tilesUnder(subject, within(spans, results.limit)).bytes);
    if (left < LEAST_LEFT * this.#bytes) return;
    const isWorthwhile = (section: Section): boolean => {
      section.spans = within(section.spans, results.limit);
      if (section.spans.length === 0 || section.subject.bucketRows > 1) return false;
      const extent = extentOf(section, this.#bucketRows);
      const work = COST.row * countStarts([section]) * section.spans[0].rows * section.subject.channels.length;
      return pays(extent.isAtHand ? { ...extent, entries: 0, bytes: 0 } : extent, section, NARROWING_GAIN, work);
    };
    for (const section of readingAhead(sections.filter(isWorthwhile), (own) => levelTilesOf(own, this.#bucketRows))) {
      await this.#bound(section, ({ clusters, templates, weight }) =>
        narrow(clusters, templates, weight, results.limit),
      );
      await pause();
    }
  }
}

/** The sections on which a level is tried. */
export function sampleOf(sections: readonly Section[]): Section[] {
  const count = Math.max(SAMPLE.least, Math.min(SAMPLE.most, Math.round(SAMPLE.share * sections.length)));
  return Array.from(spreadAmong(sections.length, count), (i) => sections[i]);
}

/** Whether a level, and some further work, take fewer bytes and less time than the share `gain` of a section's rows. */
function pays({ entries, bytes }: Extent, { subject, spans }: Section, gain: number, work: number): boolean {
  const rows = tilesUnder(subject, spans);
  return bytes < gain * rows.bytes && COST.entry * entries + work < gain * rows.values;
}
