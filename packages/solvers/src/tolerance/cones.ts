// The chords from a row that keep every channel within its tolerance. assembly/cones.ts has the method.
import { farthestInChannel, RowWindow } from "@mrpyca/cost/internal";
import { type Kernel, runner } from "../generated/kernel.js";
import { boundsOf, type ChordRule } from "../problem/chord-rules.js";
import type { Problem } from "../problem/problem.js";
import type { ChordScanner, PathSearch } from "./shortest-path.js";

/** Rows are scanned in chunks. They start short, as most cones close soon, and then double. A window holds any. */
const FIRST_CHUNK = 128;
const LARGEST_CHUNK = 512;
/** A chord that meets the tolerance only to within rounding is checked row by row, if it is no longer than this. */
const CHECKED_ROWS = 64;
/** A cone that stays open while this many such chords fail holds only rounding noise, and is given up. */
const MOST_MISSES = 48;
/** Rounding grows with the size of the values, which are taken to lie within this many deviations of a chord's start. */
const DEVIATIONS = 16;

// The fields of a channel's cone: the value at the start, the tolerance with rounding added, 1 over the rounding error,
// and the least and greatest slope.
const BASE = 0;
const TOLERANCE = 1;
const SHARPNESS = 2;
const LOW = 3;
const HIGH = 4;
const CONE = 5;

export class ConeScanner implements ChordScanner {
  readonly #problem: Problem;
  /** The channels that have a cone. */
  readonly #lines: number[];
  readonly #rules: ChordRule[];
  readonly #tolerances: Float64Array;
  readonly #kernel: Kernel;
  /** Its columns are the row numbers, any times, the channels, and those again if they have missing cells. */
  readonly #window: RowWindow;
  readonly #cones: Float64Array;
  readonly #ends: Uint32Array;
  readonly #margins: Float64Array;
  readonly #found = { row: 0, distance: 0 };
  readonly #parents: Uint32Array;
  readonly #reach: (end: number) => void;

  constructor({ memory, parents, reach }: PathSearch, problem: Problem, tolerances: Float64Array) {
    const { lines, rules } = boundsOf(problem, tolerances);
    const { complete, observed } = problem;
    const columns = complete.time ? [complete.time] : [];
    for (const c of lines) columns.push(complete.channels[c]);
    if (observed !== complete.channels) for (const c of lines) columns.push(observed[c]);

    this.#problem = problem;
    this.#parents = parents;
    this.#reach = reach;
    this.#tolerances = tolerances;
    this.#lines = lines;
    this.#rules = rules;
    this.#kernel = memory.kernelOf(runner);
    this.#window = new RowWindow(memory, { rows: complete.rows, time: undefined, channels: columns });
    this.#cones = memory.floats(lines.length * CONE);
    this.#ends = memory.integers(LARGEST_CHUNK);
    this.#margins = memory.floats(LARGEST_CHUNK);
  }

  scan(start: number, firstEnd: number, last: number): void {
    const { time } = this.#problem.complete;
    for (const rule of this.#rules) rule.begin(start);
    let tied = start;
    while (time && tied < last && time[tied + 1] === time[start]) tied++;
    if (tied > start) {
      this.#follow(undefined, start, start + 1, firstEnd, tied);
      // Rows at the start's own time stay level with it on any chord that moves on in time.
      if (!this.#lines.every((c) => this.#staysLevel(c, start, tied))) return;
    }
    this.#follow(time, start, tied + 1, firstEnd, last);
  }

  #staysLevel(channel: number, start: number, last: number): boolean {
    const values = this.#problem.observed[channel];
    for (let row = start + 1; row <= last; row++) {
      if (Math.abs(values[row] - values[start]) > this.#tolerances[channel]) return false;
    }
    return true;
  }

  #follow(clock: Float64Array | undefined, start: number, from: number, firstEnd: number, last: number): void {
    const ends = this.#ends;
    this.#openCones(start);
    let misses = 0;
    let first = from;
    for (let chunk = FIRST_CHUNK; first <= last; chunk = Math.min(2 * chunk, LARGEST_CHUNK)) {
      const to = Math.min(last, first + chunk - 1);
      const wanted = Math.max(first, Math.min(to, firstEnd));
      const open = this.#applyRules(first, this.#narrowCones(clock, start, first, wanted, to));
      const count = this.#kernel.listEnds(this.#margins, first, wanted, open, this.#parents, ends);
      for (let i = 0; i < count && misses <= MOST_MISSES; i++) {
        if (this.#holds(clock, start, ends[i], this.#margins[ends[i] - first])) this.#reach(ends[i]);
        else misses++;
      }
      if (open < to || misses > MOST_MISSES) return;
      first = to + 1;
    }
  }

  #openCones(start: number): void {
    const { channels, stats } = this.#problem.complete;
    for (let line = 0; line < this.#lines.length; line++) {
      const c = this.#lines[line];
      const base = channels[c][start];
      const rounding = 4 * Number.EPSILON * (Math.abs(base) + DEVIATIONS * stats[c].deviation + this.#tolerances[c]);
      const cone = line * CONE;
      this.#cones[cone + BASE] = base;
      this.#cones[cone + TOLERANCE] = this.#tolerances[c] + rounding;
      this.#cones[cone + SHARPNESS] = 1 / rounding;
      this.#cones[cone + LOW] = Number.NEGATIVE_INFINITY;
      this.#cones[cone + HIGH] = Number.POSITIVE_INFINITY;
    }
  }

  /** Narrows by the rows `from` to `to`, and finds the margins from row `wanted` on. Returns the last row that has one. */
  #narrowCones(clock: Float64Array | undefined, start: number, from: number, wanted: number, to: number): number {
    this.#window.hold(from, to);
    const { complete, observed } = this.#problem;
    const { columns, pitch, first } = this.#window;
    const channels = this.#lines.length;
    const judged = this.#kernel.narrowCones(
      columns,
      pitch,
      from - first + (clock ? pitch : 0),
      clock ? clock[start] : start - first,
      from - first + (complete.time ? 2 * pitch : pitch),
      observed === complete.channels ? 0 : channels * pitch,
      this.#cones,
      channels,
      wanted - from,
      to + 1 - from,
      this.#margins,
    );
    return from + judged - 1;
  }

  /** Takes the margin from each row that a rule forbids. Returns the last row before one closes, at most `last`. */
  #applyRules(first: number, last: number): number {
    if (this.#lines.length === 0) this.#margins.fill(Number.POSITIVE_INFINITY, 0, last + 1 - first);
    let open = last;
    for (const rule of this.#rules) {
      for (let row = first; row <= open; row++) {
        if (!rule.allows(row)) this.#margins[row - first] = -1;
        if (rule.closed) open = row - 1;
      }
    }
    return open;
  }

  /** Longer chords are taken on trust here, which keeps flat runs linear; the final check repairs any that fail. */
  #holds(clock: Float64Array | undefined, start: number, end: number, margin: number): boolean {
    if (end - start > CHECKED_ROWS || margin >= 2 * (end - start)) return true;
    for (const c of this.#lines) {
      farthestInChannel(this.#problem.observed[c], clock, start, end, this.#found);
      if (this.#found.distance > this.#tolerances[c]) return false;
    }
    return true;
  }
}
