// Awkward inputs for property tests: flat stretches, ties, spikes, offsets, gaps and bad clocks.
import fc from "fast-check";
import { type Random, seededRandom } from "./random.js";
import { generate, SHAPE_NAMES } from "./signals.js";

export type ClockName = "none" | "uneven" | "repeated" | "steppingBack" | "newestFirst";

export interface TableLimits {
  minRows?: number;
  maxRows: number;
  maxChannels?: number;
  clocks?: ClockName[];
  gaps?: boolean;
  offsets?: number[];
}

export interface GeneratedTable {
  channels: Float64Array[];
  time: Float64Array | undefined;
}

const STEPS: Record<Exclude<ClockName, "none">, (random: Random) => number> = {
  uneven: (random) => 0.1 + 3 * random.uniform(),
  repeated: (random) => random.below(3),
  steppingBack: (random) => (random.below(25) === 0 ? -4 : 1),
  newestFirst: (random) => -1 - random.below(3),
};

function clockOf(name: ClockName, rows: number, random: Random): Float64Array | undefined {
  if (name === "none") return undefined;
  let now = 1000;
  return Float64Array.from({ length: rows }, () => {
    now += STEPS[name](random);
    return now;
  });
}

/** Sets a few stretches to `value`, or each to its own first value. */
function overwrite(values: Float64Array, random: Random, value?: number): void {
  for (let left = random.below(4); left > 0; left--) {
    const start = random.below(values.length);
    values.fill(
      value ?? values[start],
      start,
      start + 1 + random.below(1 + values.length / (value === undefined ? 3 : 12)),
    );
  }
}

export function tables(limits: TableLimits): fc.Arbitrary<GeneratedTable> {
  const { minRows = 1, maxRows, maxChannels = 3, clocks = ["none", "uneven", "repeated", "newestFirst"] } = limits;
  const recipe = fc.record({
    rows: fc.integer({ min: minRows, max: maxRows }),
    width: fc.integer({ min: 1, max: maxChannels }),
    shape: fc.constantFrom(...SHAPE_NAMES),
    texture: fc.constantFrom("plain", "rounded", "flat"),
    offset: fc.constantFrom(...(limits.offsets ?? [0])),
    clock: fc.constantFrom(...clocks),
    seed: fc.nat(1e6),
  });
  return recipe.map(({ rows, width, shape, texture, offset, clock, seed }) => {
    const random = seededRandom(seed);
    const channels = generate(shape, rows, width, seed).map((given) => {
      const values = given.map((value) => offset + (texture === "rounded" ? Math.round(2 * value) : value));
      if (texture === "flat") overwrite(values, random);
      if (limits.gaps) overwrite(values, random, Number.NaN);
      return values;
    });
    return { channels, time: clockOf(clock, rows, random) };
  });
}

/** A file with a few bytes changed, added or dropped, or with its end cut off. */
export function damaged(file: Uint8Array): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...new TextEncoder().encode('\n\r",;-9[{<')));
  const edit = fc.tuple(
    fc.noBias(fc.nat(file.length - 1)),
    fc.constantFrom(0, 1, 1, 1, 7, file.length),
    fc.array(byte, { maxLength: 4 }),
    fc.boolean(),
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = Array.from(file);
    for (const [at, dropped, added, inPlace] of edits) bytes.splice(at, inPlace ? added.length : dropped, ...added);
    return Uint8Array.from(bytes);
  });
}
