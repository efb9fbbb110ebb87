// Regimes of shape. A regime earns the share of its windows' links that stay within it, as in a normalised cut. That is taken
// from its count of blocks, which keeps the cost positive and adds the same to every way of cutting.
import type { SegmentCost } from "@mrpyca/cost";
import type { Steps } from "../../steps.js";
import type { Stage } from "../boundaries.js";
import { type Edges, type Evidence, evenEdges, LEAST_CYCLES, type Model, type Span, type Telling } from "../model.js";
import type { Signal } from "../signals.js";
import { type Links, linksOf } from "./graph.js";
import { type Separation, separationOf } from "./separation.js";
import { settleByVote } from "./settle.js";
import { type View, Windows } from "./windows.js";

/** A boundary lacks this share of the links across it, by this many deviations, and more where a regime is short among many rows. */
const CLEAR = { share: 0.1, score: 3.5, scorePerLog: 1.1 };
/** In very many rows the faintest drift is no chance, so from this many on the share grows, up to this. */
const LONG = { rows: 10_000, share: 0.25 };
/** Regimes are plainly unlike from this share on. */
const UNLIKE_SHARE = 0.5;
/** A batch has at least this many rows, a usual window's, and a cycle's. */
const LEAST_BATCH = 48;
/** A boundary is settled within this many blocks, by this many views. */
const SETTLING = { blocks: 1.5, views: 4 };
/** Links are counted in this many blocks, and in this many in a long recording. */
const BLOCKS = { usual: 512, ifLong: 2048, longFrom: 65_536 };
/** A view compares at most this many windows, or half as many in a short recording. Many signals share the time of those. */
const WINDOWS = { least: 2048, most: 8192 };
/** Windows have this many rows, and twice as many again and again while the recording holds so many side by side. */
const LENGTHS = { shortest: 8, leastWindows: 20 };
/** With fewer rows, windows have no neighbours to choose from. */
export const LEAST_SHAPE_ROWS = 64;

export interface LinkedSignal {
  readonly signal: Signal;
  readonly views: readonly Links[];
}

export function* linkSignals(signals: readonly Signal[], rows: number): Steps<LinkedSignal[], Stage> {
  const ofOne = rows < BLOCKS.longFrom ? WINDOWS.most / 2 : WINDOWS.most;
  const most = Math.max(WINDOWS.least, Math.min(ofOne, WINDOWS.most / Math.sqrt(signals.length)));
  const all = viewsFor(rows);
  const linked: LinkedSignal[] = [];
  for (const signal of signals) {
    const windows = new Windows(signal);
    const views: Links[] = [];
    for (const view of all) {
      yield { stage: "comparing", share: (linked.length + views.length / all.length) / signals.length };
      views.push(linksOf(windows, view, blocksFor(rows), most));
    }
    linked.push({ signal, views });
  }
  return linked;
}

function viewsFor(rows: number): View[] {
  const views: View[] = [];
  for (
    let length = LENGTHS.shortest;
    length === LENGTHS.shortest || length * LENGTHS.leastWindows <= rows;
    length *= 2
  ) {
    views.push({ length, form: "outline" }, { length, form: "texture" });
  }
  return views;
}

function blocksFor(rows: number): number {
  return Math.min(rows, rows < BLOCKS.longFrom ? BLOCKS.usual : BLOCKS.ifLong);
}

export class ShapeModel implements Model {
  readonly kind = "shape";
  readonly rows: number;
  readonly minLength: number;
  readonly leastPrice = 0.002;
  readonly #linked: readonly LinkedSignal[];
  readonly #periods: readonly number[];
  readonly #blocks: number;
  /** At `i * (blocks + 1) + j`, the weight of the links between the blocks before i and those before j. */
  readonly #sums: Float64Array;
  readonly #windows = new Map<Signal, Windows>();

  /** `periods` has the rows of each signal's cycle, or 0. */
  constructor(linked: readonly LinkedSignal[], rows: number, minLength: number, periods: readonly number[]) {
    this.rows = rows;
    this.minLength = minLength;
    this.#linked = linked;
    this.#periods = periods;
    this.#blocks = blocksFor(rows);
    this.#sums = summedLinks(linked, this.#blocks);
  }

  shortlist(): Edges {
    return evenEdges([0, this.rows], this.#blocks);
  }

  costAt(edges: Edges): SegmentCost {
    const sums = this.#sums;
    const width = this.#blocks + 1;
    const blocks = edges.map((row) => this.#blockAt(row));
    const error = (start: number, end: number): number => {
      const a = blocks[start];
      const b = blocks[end];
      const all = sums[b * width + width - 1] - sums[a * width + width - 1];
      const within = sums[b * width + b] - 2 * sums[a * width + b] + sums[a * width + a];
      return all > 0 ? b - a - Math.min(1, within / all) : b - a;
    };
    return { rows: edges.length, error };
  }

  *evidence(before: number, at: number, after: number): Iterable<Evidence> {
    const shorter = Math.min(at - before, after - at);
    const leastShare = Math.min(LONG.share, CLEAR.share * Math.sqrt(Math.max(1, shorter / LONG.rows)));
    const least = CLEAR.score + CLEAR.scorePerLog * Math.log((this.rows * Math.sqrt(this.#linked.length)) / shorter);
    for (const [s, { signal }] of this.#linked.entries()) {
      if (shorter < LEAST_CYCLES * this.#periods[s]) continue;
      const { share, score } = this.#separation(s, [before, at], [at, after]);
      yield {
        channel: signal.channel,
        aspect: "shape",
        strength: Math.min(share / leastShare, score / least),
        separation: share,
      };
    }
  }

  settle(before: number, at: number, after: number): number {
    const reach = Math.ceil((SETTLING.blocks * this.rows) / this.#blocks);
    const zone: Span = [
      Math.max(before + this.minLength, at - Math.min(reach, (at - before) >> 2)),
      Math.min(after - this.minLength, at + Math.min(reach, (after - at) >> 2)),
    ];
    if (zone[0] >= zone[1]) return at;
    const spans: [Span, Span] = [this.#blocksOf([before, at]), this.#blocksOf([at, after])];
    // Short windows place a boundary more sharply.
    const voters = this.#linked
      .flatMap(({ signal, views }) => views.map((links) => ({ signal, links, ...separationOf([links], spans, 1) })))
      .sort((a, b) => b.score / Math.log(b.links.view.length) - a.score / Math.log(a.links.view.length))
      .slice(0, SETTLING.views)
      .map(({ signal, links }) => ({ links, windows: this.#windowsOf(signal) }));
    return settleByVote(voters, [before, after], zone, at);
  }

  distance(one: Span, other: Span, counts: Telling): number {
    const shares = this.#linked.map(({ signal }, s) =>
      counts(signal.channel, "shape") ? this.#separation(s, one, other).share : 0,
    );
    // A short regime has few links of its own to keep, but is still unlike one that its links avoid.
    const [own, theirs, all] = [this.#blocksOf(one), this.#blocksOf(other), this.#blocksOf([0, this.rows])];
    const byChance = (this.#linksBetween(own, all) * this.#linksBetween(theirs, all)) / this.#linksBetween(all, all);
    const avoided = byChance > 0 ? 1 - this.#linksBetween(own, theirs) / byChance : 0;
    return Math.max(0, avoided, ...shares) / UNLIKE_SHARE;
  }

  #linksBetween([a, b]: Span, [c, d]: Span): number {
    const [sums, width] = [this.#sums, this.#blocks + 1];
    return sums[b * width + d] - sums[a * width + d] - sums[b * width + c] + sums[a * width + c];
  }

  #separation(s: number, one: Span, other: Span): Separation {
    const { views } = this.#linked[s];
    const batch = Math.max(LEAST_BATCH, usualLengthOf(views), this.#periods[s]);
    return separationOf(views, [this.#blocksOf(one), this.#blocksOf(other)], (batch * this.#blocks) / this.rows);
  }

  #windowsOf(signal: Signal): Windows {
    const windows = this.#windows.get(signal) ?? new Windows(signal);
    this.#windows.set(signal, windows);
    return windows;
  }

  #blocksOf([first, end]: Span): Span {
    return [this.#blockAt(first), this.#blockAt(end)];
  }

  /** The block that begins nearest to a row. */
  #blockAt(row: number): number {
    return Math.round((row * this.#blocks) / this.rows);
  }
}

/** The geometric mean of their windows' lengths, by what each view counts. */
function usualLengthOf(views: readonly Links[]): number {
  let [total, logs] = [0, 0];
  for (const { weight, from, view } of views) {
    total += weight * from.length;
    logs += weight * from.length * Math.log(view.length);
  }
  return total > 0 ? Math.exp(logs / total) : 0;
}

/** A signal counts the more, the more its best view tells. */
function summedLinks(linked: readonly LinkedSignal[], blocks: number): Float64Array {
  const width = blocks + 1;
  const sums = new Float64Array(width * width);
  for (const { views } of linked) {
    const emphasis = 1 + Math.max(...views.map(({ locality }) => locality));
    for (const { from, to, weight } of views) {
      for (let k = 0; k < from.length; k++) {
        sums[(from[k] + 1) * width + to[k] + 1] += emphasis * weight;
        sums[(to[k] + 1) * width + from[k] + 1] += emphasis * weight;
      }
    }
  }
  for (let i = 1; i < width; i++) {
    let row = 0;
    for (let j = 1; j < width; j++) {
      row += sums[i * width + j];
      sums[i * width + j] = sums[(i - 1) * width + j] + row;
    }
  }
  return sums;
}
