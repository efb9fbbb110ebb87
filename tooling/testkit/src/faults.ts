// Signals with nothing wrong in them, and faults and regimes to plant.
import { type Random, seededRandom } from "./random.js";

type Maker = (random: Random) => (row: number) => number;

/** Each value keeps this share of the one before. Its deviation is 1. */
function slowNoise(random: Random, kept: number): () => number {
  let value = random.normal();
  return () => {
    value = kept * value + Math.sqrt(1 - kept * kept) * random.normal();
    return value;
  };
}

function wave(random: Random, period: number): (row: number) => number {
  const phase = random.uniform();
  return (row) => Math.sin(2 * Math.PI * (row / period + phase));
}

/** Rows of five minutes. */
const DAY = 288;

export type SoundName =
  | "noise"
  | "slow noise"
  | "slower noise"
  | "walk"
  | "drift"
  | "cycle"
  | "slow cycle"
  | "weeks"
  | "shifts"
  | "coarse steps"
  | "seasons"
  | "sawtooth"
  | "flags";

const SOUND: Record<SoundName, Maker> = {
  noise: (random) => () => random.normal(),
  "slow noise": (random) => slowNoise(random, 0.95),
  "slower noise": (random) => slowNoise(random, 0.999),
  walk(random) {
    let value = 0;
    return () => {
      value += random.normal();
      return value;
    };
  },
  drift: (random) => (row) => row / 500 + random.normal(),
  cycle(random) {
    const cycle = wave(random, 30 + 300 * random.uniform());
    return (row) => cycle(row) + 0.1 * random.normal();
  },
  "slow cycle"(random) {
    const [cycle, weather] = [wave(random, 1440), slowNoise(random, 0.99)];
    return (row) => 5 * cycle(row) + weather() + 0.2 * random.normal();
  },
  weeks(random) {
    const cycle = wave(random, DAY);
    const isWeekend = (row: number): boolean => Math.floor(row / DAY) % 7 >= 5;
    return (row) => (isWeekend(row) ? 0.4 : 1) * (2 + cycle(row)) + 0.1 * random.normal();
  },
  shifts: (random) => (row) => (row % DAY < DAY / 3 ? 80 + 3 * random.normal() : 20 + 0.5 * random.normal()),
  "coarse steps"(random) {
    const slow = slowNoise(random, 0.995);
    return () => Math.round(200 + 3 * slow()) / 10;
  },
  seasons(random) {
    const [year, day] = [wave(random, 8766), wave(random, 24)];
    return (row) => Math.round(100 * year(row) + 10 * (3 + year(row)) * day(row)) / 10;
  },
  sawtooth(random) {
    const period = 20 + random.below(300);
    return (row) => row % period;
  },
  flags: (random) => () => (random.uniform() < 0.0004 ? 1 : 0),
};

export const SOUND_NAMES: SoundName[] = Object.keys(SOUND) as SoundName[];

export function soundSignal(name: SoundName, rows: number, seed: number): Float64Array {
  const valueAt = SOUND[name](seededRandom(seed));
  return new Float64Array(rows).map((_, row) => valueAt(row));
}

/** Eight channels in very different units. The first three follow one load; the others have noise or cycles of their own. */
export function soundPlant(rows: number, seed: number): Record<string, Float64Array> {
  const random = seededRandom(seed);
  const [cycle, demand] = [wave(random, 150 + 200 * random.uniform()), slowNoise(random, 0.97)];
  const load = new Float64Array(rows).map((_, row) => cycle(row) + 0.6 * demand());
  const scaled = (name: SoundName, offset: number, factor: number): Float64Array =>
    soundSignal(name, rows, Math.floor(1e9 * random.uniform())).map((value) => offset + factor * value);
  return {
    flow: load.map((value) => 120 + 10 * value + random.normal()),
    current: load.map((value) => 2 + 0.3 * value + 0.03 * random.normal()),
    pressure: load.map((value) => 400_000 - 20_000 * value + 2000 * random.normal()),
    vibration: scaled("noise", 0.03, 0.001),
    voltage: scaled("noise", 230, 4),
    temperature: scaled("slow noise", 70, 0.5),
    level: scaled("cycle", 3, 1),
    speed: scaled("cycle", 1500, 200),
  };
}

interface Site {
  /** The sound values of the fault's rows. */
  readonly sound: Float64Array;
  /** Of the whole channel. */
  readonly mean: number;
  readonly deviation: number;
  readonly random: Random;
}

export type FaultName = "spike" | "level" | "noise" | "flat" | "shape" | "relation";

const FAULTS: Record<FaultName, (site: Site) => Float64Array> = {
  spike: ({ sound, deviation }) => sound.subarray(0, 1).map((value) => value + 10 * deviation),
  level: ({ sound, deviation }) => sound.map((value) => value - 4 * deviation),
  noise: ({ sound, deviation, random }) => sound.map((value) => value + 3 * deviation * random.normal()),
  flat: ({ sound }) => sound.map(() => sound[0]),
  /** A ringing that swells and fades. */
  shape: ({ sound, deviation }) =>
    sound.map((value, i) => value + 3 * deviation * Math.sin(i / 4) * Math.sin((Math.PI * i) / sound.length)),
  /** The channel moves as it might, but against the others. It is a fault only where it follows them. */
  relation: ({ sound, mean }) =>
    sound.map((value, i) => value + 2 * (mean - value) * Math.min(1, i / 30, (sound.length - i) / 30)),
};

export const FAULT_NAMES: FaultName[] = Object.keys(FAULTS) as FaultName[];

/** Changes `values` in up to `rows` rows from `start`. Gives the last of them. */
export function plantFault(values: Float64Array, name: FaultName, start: number, rows: number): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  const faulty = FAULTS[name]({
    sound: values.slice(start, start + rows),
    mean,
    deviation,
    random: seededRandom(start),
  });
  values.set(faulty, start);
  return start + faulty.length - 1;
}

/** `count` regimes of uneven lengths. `makerOf` gives the values of each. `starts` has the first row of each. */
export function plantRegimes(
  rows: number,
  count: number,
  seed: number,
  makerOf: (regime: number, random: Random) => (row: number) => number,
): { values: Float64Array; starts: number[] } {
  // The lengths are the same for every seed, so that channels change together.
  const lengths = seededRandom(count);
  const starts = Array.from({ length: count }, (_, k) =>
    k === 0 ? 0 : Math.round((rows * (k + 0.6 * lengths.uniform() - 0.3)) / count),
  );
  const random = seededRandom(seed);
  const values = new Float64Array(rows);
  for (const [regime, start] of starts.entries()) {
    const valueAt = makerOf(regime, random);
    for (let row = start; row < (starts[regime + 1] ?? rows); row++) values[row] = valueAt(row);
  }
  return { values, starts };
}

/** A sine, a square and a sawtooth, of the phase in turns. They have the same mean and deviation. */
export const WAVES: readonly ((phase: number) => number)[] = [
  (phase) => Math.sin(2 * Math.PI * phase),
  (phase) => (phase % 1 < 0.5 ? Math.SQRT1_2 : -Math.SQRT1_2),
  (phase) => Math.sqrt(6) * ((phase % 1) - 0.5),
];
