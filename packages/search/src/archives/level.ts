// One level of a search of archives: it is tried on a sample of the sections, and then used wherever it pays.

import { spreadAmong } from "@mrpyca/series/internal";
import { inOrder } from "@mrpyca/store/sensors/internal";
import { DrawnLine } from "./bounds/by-bucket.js";
import type { Cluster } from "./bounds/sift.js";
import { sift } from "./bounds/sift.js";
import type { Template } from "./bounds/template.js";
import { byLength, type Drawn, draw, type Extent, extentOf } from "./drawn.js";
import type { SearchContext } from "./search-context.js";
import type { Span } from "./spans.js";
import { countStarts, joined, type Section, tilesUnder, within } from "./spans.js";
import { Trier } from "./try-best.js";

/** The sample is this share of the sections, within these counts. More judge better, and cost more if the level is skipped. */
const SAMPLE = { share: 1 / 32, least: 2, most: 8 };
/** The sample is judged as if the squared limit were this share of what it is, since it will fall. */
const FALLEN_LIMIT = 0.5;
/** A level that is expected to save less than this share of the rows is left to the finer one after it. */
const LEAST_COARSE_GAIN = 0.4;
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

  /** Changes the spans of the sections. */
  async prune(all: readonly Section[], isFinest: boolean): Promise<void> {
    const sections = all.filter((section) => extentOf(section, this.#bucketRows).entries > 0);
    if (this.#context.plan.isWhole) return this.#pruneWhole(sections);
    const count = Math.max(SAMPLE.least, Math.min(SAMPLE.most, Math.round(SAMPLE.share * sections.length)));
    const sample = new Set(Array.from(spreadAmong(sections.length, count), (i) => sections[i]));
    const { saved, work } = await this.#tryOn([...sample]);
    const isWorthwhile = isFinest ? work < MOST_WORK : saved - work >= LEAST_COARSE_GAIN;
    const rest = sections.filter((section) => !sample.has(section));
    const paying = this.#thatPay(rest, isWorthwhile ? saved : 0);
    const sifted = await this.#siftAll(paying);
    // The last first, since their lines are the likeliest to be at hand.
    if (isFinest) await this.#narrowAll([...sample, ...sifted].reverse());
  }

  /** A whole series takes one bound, but all its rows to try. So all are bounded first, and then only the best are tried. */
  async #pruneWhole(sections: readonly Section[]): Promise<void> {
    const { k } = this.#context.plan.query;
    const sifted = await this.#siftAll(this.#thatPay(sections, WHOLE_GAIN));
    const estimateOf = ({ spans }: Section): number => spans[0].estimate;
    const best = sifted.filter(({ spans }) => spans.length > 0).sort((a, b) => estimateOf(a) - estimateOf(b));
    for (const section of best.slice(0, Number.isFinite(k) ? k : 0)) {
      section.spans = within(section.spans, this.#context.results.limit);
      await this.#trier.tryBest(section);
    }
  }

  /** Sifts the sample. Returns the rows that this saved and the work that it took, as shares of comparing them all. */
  async #tryOn(sample: readonly Section[]): Promise<{ saved: number; work: number }> {
    const { plan, results } = this.#context;
    const valuesLeft = (limit: number): number =>
      sample.reduce((sum, { subject, spans }) => sum + tilesUnder(subject, within(spans, limit)).values, 0);
    const before = valuesLeft(results.limit);
    await this.#siftAll(sample);
    const fallen = Number.isFinite(plan.query.k) ? FALLEN_LIMIT : 1;
    return { saved: 1 - valuesLeft(fallen * results.limit) / before, work: this.#work / before };
  }

  /** Each is judged only as its turn comes, since the limit falls on the way. */
  *#thatPay(sections: readonly Section[], gain: number): Iterable<Section> {
    for (const section of sections) {
      section.spans = within(section.spans, this.#context.results.limit);
      if (section.spans.length === 0) continue;
      const isAnswer = section.subject.bucketRows > 1;
      if (isAnswer || pays(extentOf(section, this.#bucketRows), section, gain, 0)) yield section;
    }
  }

  async #siftAll(sections: Iterable<Section>): Promise<Section[]> {
    const { plan, results, pause } = this.#context;
    const sifted: Section[] = [];
    for await (const drawn of inOrder(sections, (section) => draw(section, this.#bucketRows))) {
      const { section } = drawn;
      this.#bytes += extentOf(section, this.#bucketRows).bytes;
      this.#sift(drawn);
      if (!plan.isWhole) await this.#trier.tryBest(section);
      section.spans = within(section.spans, results.limit);
      if (this.#spans > MOST_SPANS) section.spans = joined(section.spans);
      this.#spans += section.spans.length;
      sifted.push(section);
      await pause();
    }
    return sifted;
  }

  #sift(drawn: Drawn): void {
    const { plan, results } = this.#context;
    const { limit } = results;
    const { section } = drawn;
    const lengths = [...byLength(plan, drawn, within(section.spans, limit))];
    section.spans = lengths.flatMap(({ rows, clusters, templates, weight }) => {
      const { survivors, measured } = sift(clusters, templates, weight, limit);
      const each = COST.window + (COST.segment * rows) / this.#bucketRows;
      if (Number.isFinite(limit)) this.#work += (measured * templates.length * each) / lengths.length;
      return survivors;
    });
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
    for await (const drawn of inOrder(sections.filter(isWorthwhile), (section) => draw(section, this.#bucketRows))) {
      const lengths = [...byLength(plan, drawn, drawn.section.spans)];
      drawn.section.spans = lengths.flatMap(({ clusters, templates, weight }) =>
        narrow(clusters, templates, weight, results.limit),
      );
      await pause();
    }
  }
}

/** Whether a level, and some further work, take fewer bytes and less time than the share `gain` of a section's rows. */
function pays({ entries, bytes }: Extent, { subject, spans }: Section, gain: number, work: number): boolean {
  const rows = tilesUnder(subject, spans);
  return bytes < gain * rows.bytes && COST.entry * entries + work < gain * rows.values;
}

/** Applies the closer bound to spans of one length. One window that may be within the limit is enough to keep its span, whose rows are then read anyway. */
function narrow(clusters: readonly Cluster[], templates: readonly Template[], weight: number, limit: number): Span[] {
  return clusters.flatMap(({ spans, origin, lines }) => {
    const drawn = lines.map((line, c) => new DrawnLine(line, templates[c]));
    const isPast = (start: number): boolean =>
      weight * drawn.reduce((sum, line) => sum + line.least(start - origin), 0) > limit;
    return spans.flatMap((span) => {
      let { first } = span;
      while (first <= span.last && isPast(first)) first++;
      return first <= span.last ? [{ ...span, first }] : [];
    });
  });
}
