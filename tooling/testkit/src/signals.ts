import { type Random, seededRandom } from "./random.js";

type Shape = (rows: number, random: Random) => Float64Array;

function fill(rows: number, valueAt: (row: number) => number): Float64Array {
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = valueAt(row);
  return values;
}

function accumulate(values: Float64Array): Float64Array {
  for (let row = 1; row < values.length; row++) values[row] += values[row - 1];
  return values;
}

function noise(rows: number, random: Random, deviation = 1): Float64Array {
  return fill(rows, () => deviation * random.normal());
}

/** Zero, but for `count` rows of mixed size. */
function impulses(rows: number, random: Random, count: number): Float64Array {
  const values = new Float64Array(rows);
  for (let i = 0; i < count; i++) values[random.below(rows)] = random.normal() * (1 + 4 * random.uniform());
  return values;
}

function withNoise(values: Float64Array, random: Random, deviation: number): Float64Array {
  return values.map((value) => value + deviation * random.normal());
}

function bursts(rows: number, random: Random): Float64Array {
  const values = noise(rows, random, 0.01);
  for (let burst = 0; burst < 4; burst++) {
    const length = Math.min(rows, 40 + random.below(200));
    const start = random.below(rows - length + 1);
    const period = 6 + 30 * random.uniform();
    for (let i = 0; i < length; i++) {
      values[start + i] += 5 * Math.sin((Math.PI * i) / length) * Math.sin((2 * Math.PI * i) / period);
    }
  }
  return values;
}

export type ShapeName =
  "walk" | "noise" | "smooth" | "bursts" | "steps" | "spikes" | "spikesInNoise" | "ramps" | "chirp" | "square";

const SHAPES: Record<ShapeName, Shape> = {
  walk: (rows, random) => accumulate(noise(rows, random)),
  noise,
  smooth: (rows, random) => accumulate(accumulate(noise(rows, random))),
  bursts,
  steps: (rows, random) => withNoise(accumulate(impulses(rows, random, 25)), random, 0.02),
  spikes: (rows, random) => withNoise(impulses(rows, random, 20), random, 0.005),
  spikesInNoise: (rows, random) => withNoise(impulses(rows, random, Math.ceil(rows / 150)), random, 0.2),
  ramps: (rows, random) => withNoise(accumulate(accumulate(impulses(rows, random, 30))), random, 0.5),
  chirp: (rows, random) => {
    const cycles = 30 + 60 * random.uniform();
    return fill(rows, (row) => Math.sin(2 * Math.PI * cycles * (row / rows) ** 3));
  },
  square: (rows, random) => {
    const half = 20 + random.below(Math.ceil(rows / 40));
    return fill(rows, (row) => (Math.floor(row / half) % 2) + 0.01 * random.normal());
  },
};

export const SHAPE_NAMES: ShapeName[] = Object.keys(SHAPES) as ShapeName[];

/** Independent channels of one shape. */
export function generate(shape: ShapeName, rows: number, channels = 1, seed = 1): Float64Array[] {
  const random = seededRandom(seed);
  return Array.from({ length: channels }, () => SHAPES[shape](rows, random));
}
