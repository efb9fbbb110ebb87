// A sensor's times: where they are interrupted, and how evenly they run.
import type { EpochUnit } from "@mrpyca/series";
import { areUneven, longestUsualGap, regularityOf, SECONDS_PER_UNIT, spreadAmong } from "@mrpyca/series/internal";
import { BLOCK_ROWS } from "../directory.js";
import { bigintAt, scaleOf } from "../moments.js";
import { type ClockColumns, FRACTIONS, MARK } from "../rows.js";
import { decodeClockTile } from "../tiles/clock-tile.js";
import { decodePieces, piecesOf } from "./pieces.js";
import type { RowRange, Sensor } from "./sensor.js";

/** The clock is sampled at this many places, over this many rows at each, of whose steps this many are taken. */
const PLACES = 8;
const PLACE_ROWS = 1024;
const PLACE_STEPS = 128;
/** An outage is over 10 usual steps. The usual step of the whole is not much under the least of any place. */
const HARMLESS_STEPS = 7;
/** The whole is regular only if some place has at least this share of regular steps. */
const NEARLY_REGULAR = 0.55;

/** A step against `direction` is a break, and one longer than `longest` an outage. */
interface Rule {
  readonly direction: number;
  readonly longest: number;
}

const NO_RULE: Rule = { direction: 0, longest: Number.POSITIVE_INFINITY };

/** Counted from the first row of a range. */
export interface Interruptions {
  readonly breaks: number[];
  readonly outages: number[];
}

export class SensorClock {
  readonly epochUnit: EpochUnit | undefined;
  readonly #sensor: Sensor;
  readonly #isBigint: boolean;
  readonly #maxGap: number | undefined;
  #sample: Promise<Float64Array[]> | undefined;
  #cautiousRule: Promise<Rule | undefined> | undefined;
  #rule: Promise<Rule> | undefined;

  constructor(sensor: Sensor) {
    const { schema, root } = sensor.file;
    this.#sensor = sensor;
    const scale = scaleOf(schema.time, root.isFine);
    this.epochUnit = scale.epochUnit;
    this.#isBigint = scale.isBigint;
    this.#maxGap = schema.maxGap && root.isFine ? schema.maxGap * FRACTIONS : schema.maxGap;
  }

  /** As `timeAt` gives it for a series from the archive. Undefined if that has no times. */
  async timeAt(row: number): Promise<number | bigint | undefined> {
    const clock = await this.#columns({ first: row, stop: row + 1 });
    return this.#isBigint ? bigintAt({ ...clock, count: 1, channels: [], cells: [] }, 0) : clock.time?.[0];
  }

  /** The usual time between rows, in seconds for dates; NaN if there is none. */
  async sampling(): Promise<{ interval: number; isUneven: boolean }> {
    if (!this.#sensor.file.schema.time) return { interval: Number.NaN, isUneven: false };
    const all = (await this.#places()).flatMap((steps) => Array.from(steps, Math.abs));
    const steps = Float64Array.from(all.filter((step) => step > 0));
    const longest = this.#maxGap ?? longestUsualGap(steps);
    const { epochUnit } = this;
    const interval = regularityOf(steps).median * (epochUnit ? SECONDS_PER_UNIT[epochUnit] : 1);
    return { interval, isUneven: areUneven(steps.filter((step) => step <= longest)) };
  }

  /** Those that the whole sensor has as a series. All its times are read only if a step is in doubt. */
  async interruptions(range: RowRange): Promise<Interruptions> {
    const clock = await this.#columns(range);
    const steps = this.#stepsOf(clock) ?? new Float64Array(0);
    const rule = steps.length > 0 ? await this.#ruleFor(steps) : undefined;
    return rule || clock.marks ? interruptionsBy(rule ?? NO_RULE, steps, clock.marks) : { breaks: [], outages: [] };
  }

  /** Undefined if none of the steps can be an interruption. */
  async #ruleFor(steps: Float64Array): Promise<Rule | undefined> {
    this.#cautiousRule ??= this.#places().then((places) => cautiousRule(places, this.#maxGap));
    const cautious = await this.#cautiousRule;
    if (cautious && keepTo(steps, cautious)) return undefined;
    this.#rule ??= this.#exactRule();
    return this.#rule;
  }

  #places(): Promise<Float64Array[]> {
    const { rows } = this.#sensor;
    const sampleAt = async (place: number): Promise<Float64Array> => {
      const first = place * PLACE_ROWS;
      const steps = await this.#stepsIn({ first, stop: Math.min(rows, first + PLACE_ROWS) });
      return spreadAmong(steps.length, PLACE_STEPS).map((step) => steps[step]);
    };
    this.#sample ??= Promise.all(Array.from(spreadAmong(Math.ceil(rows / PLACE_ROWS), PLACES), sampleAt));
    return this.#sample;
  }

  /** From the same steps as `createSeries` takes. */
  async #exactRule(): Promise<Rule> {
    const { rows } = this.#sensor;
    const sampled = spreadAmong(rows - 1).sort();
    const sample = new Float64Array(sampled.length);
    let next = 0;
    let lead = 0;
    for (let first = 0; first < rows - 1; first += BLOCK_ROWS) {
      const steps = await this.#stepsIn({ first, stop: Math.min(rows, first + BLOCK_ROWS + 1) });
      for (let i = 0; i < steps.length; i++) lead += Math.sign(steps[i]) || 0;
      for (; sampled[next] < first + steps.length; next++) sample[next] = steps[sampled[next] - first];
    }
    const direction = lead < 0 ? -1 : 1;
    const forwards = sample.map((step) => step * direction).filter((step) => step > 0);
    return { direction, longest: this.#maxGap ?? longestUsualGap(forwards) };
  }

  async #stepsIn(range: RowRange): Promise<Float64Array> {
    return this.#stepsOf(await this.#columns(range)) as Float64Array;
  }

  /** From each row to the next, in the unit of a series' times. */
  #stepsOf({ time, fractions }: ClockColumns): Float64Array | undefined {
    if (!time) return undefined;
    const steps = new Float64Array(time.length - 1);
    const scale = this.#isBigint ? FRACTIONS : 1;
    for (let i = 0; i < steps.length; i++) steps[i] = (time[i + 1] - time[i]) * scale;
    if (fractions && this.#isBigint) {
      for (let i = 0; i < steps.length; i++) steps[i] += fractions[i + 1] - fractions[i];
    }
    return steps;
  }

  async #columns(range: RowRange): Promise<ClockColumns> {
    const isTimed = this.#sensor.file.schema.time !== undefined;
    const pieces = piecesOf(this.#sensor, 0, range).filter(({ tile }) => isTimed || tile.length > 0);
    const tiles = await decodePieces(this.#sensor, pieces, "the times", (bytes, count) =>
      decodeClockTile(bytes, count, isTimed),
    );
    const joined = (name: keyof ClockColumns): Float64Array | undefined => {
      if (!tiles.some((tile) => tile?.[name])) return undefined;
      const column = new Float64Array(range.stop - range.first);
      for (const [i, { from, to, at }] of pieces.entries()) column.set(tiles[i]?.[name]?.subarray(from, to) ?? [], at);
      return column;
    };
    return { time: joined("time"), fractions: joined("fractions"), marks: joined("marks") };
  }
}

/** A rule that passes only steps which the whole sensor's passes too. Undefined if the sample shows no direction. */
function cautiousRule(places: readonly Float64Array[], maxGap: number | undefined): Rule | undefined {
  const rises = places.some((steps) => steps.some((step) => step > 0));
  const falls = places.some((steps) => steps.some((step) => step < 0));
  if (rises === falls) return undefined;
  const lists = places
    .map((steps) => steps.map(Math.abs).filter((step) => step > 0))
    .filter(({ length }) => length > 0);
  const own = lists.map(regularityOf);
  const mayBeRegular = own.some(({ regular }, p) => regular >= NEARLY_REGULAR * lists[p].length);
  const harmless = mayBeRegular
    ? HARMLESS_STEPS * Math.min(...own.map(({ median }) => median))
    : Number.POSITIVE_INFINITY;
  return { direction: rises ? 1 : -1, longest: maxGap ?? harmless };
}

function keepTo(steps: Float64Array, { direction, longest }: Rule): boolean {
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i] * direction;
    if (step < 0 || step > longest) return false;
  }
  return true;
}

function interruptionsBy(
  { direction, longest }: Rule,
  steps: Float64Array,
  marks: Float64Array | undefined,
): Interruptions {
  const found: Interruptions = { breaks: [], outages: [] };
  for (let row = 1; row < (marks?.length ?? steps.length + 1); row++) {
    const step = direction === 0 ? 0 : steps[row - 1] * direction;
    const mark = marks?.[row] ?? 0;
    if (step < 0 || mark & MARK.break) found.breaks.push(row);
    if (mark & MARK.outage || (step > longest && !(mark & MARK.noOutage))) found.outages.push(row);
  }
  return found;
}
