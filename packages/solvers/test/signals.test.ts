import { createSeries, reconstruct, splitGroups, viewRange } from "@mrpyca/series";
import { buildPyramid, createStreamSimplifier, fullSearch, simplify } from "@mrpyca/solvers";
import { generate, leastError, seededRandom, squaredError, stdFactors } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const range = (count, valueAt = (i) => i) => Array.from({ length: count }, (_, i) => valueAt(i));
const between = (start, end) => range(end - start - 1, (i) => start + 1 + i);

/** By trying every chord. */
function fewestRows(rows, fits) {
  const counts = [1];
  for (let end = 1; end < rows; end++) {
    counts[end] =
      1 + Math.min(...range(end).map((start) => (fits(start, end) ? counts[start] : Number.POSITIVE_INFINITY)));
  }
  return counts[rows - 1];
}

function interleaved(parts) {
  const rows = parts[0].length * parts.length;
  return createSeries({
    channels: [range(rows, (row) => parts[row % parts.length][Math.floor(row / parts.length)])],
    time: range(rows, (row) => Math.floor(row / parts.length)),
    by: { device: range(rows, (row) => row % parts.length) },
  });
}

describe("groups", () => {
  it("share a size so that the total error is least, each on its own scale", () => {
    const parts = [
      generate("walk", 40)[0].map((value) => 1e6 * value),
      generate("noise", 40)[0],
      Float64Array.from(range(40)),
    ];
    const squares = parts.map((values) => {
      const error = squaredError({ channels: [values] }, stdFactors({ channels: [values] }));
      return range(17, (k) => (k === 0 ? Number.POSITIVE_INFINITY : leastError(error, 40, k) ** 2));
    });
    // 20 rows in three groups leave 17 segments within them.
    const shares = range(17).flatMap((a) =>
      range(17).map((b) => squares[0][a] + squares[1][b] + squares[2][17 - a - b]),
    );
    const least = Math.sqrt(Math.min(...shares.filter((sum) => sum >= 0)));
    expect(fullSearch(interleaved(parts), { segments: 19 }).error).toBeCloseTo(least, 8);
    expect(least / simplify(interleaved(parts), { segments: 19 }).error).toBeGreaterThan(0.99);
  });

  it("each keep their ends, however small the size", () => {
    const { indices, warnings } = simplify(interleaved(generate("walk", 10, 3)), { segments: 2 });
    expect([[...indices], warnings]).toEqual([
      [0, 1, 2, 27, 28, 29],
      [expect.stringContaining("ends of every group takes 5 segments")],
    ]);
  });

  it.each(["maxError", "rmsError"])("each meet a percentage of their own range as %s", (target) => {
    const parts = generate("walk", 300, 2).map((values, g) => values.map((value) => value * 1000 ** g));
    const series = interleaved(parts);
    const together = simplify(series, { [target]: "2%" });
    splitGroups(series).forEach(({ sourceRows }, g) => {
      const limit = 0.02 * (Math.max(...parts[g]) - Math.min(...parts[g]));
      const alone = simplify(createSeries({ channels: [parts[g]] }), { [target]: limit });
      expect(together.indices.filter((row) => sourceRows.includes(row))).toEqual(
        alone.indices.map((row) => sourceRows[row]),
      );
    });
  });

  it("are all in a view, and survive being sent to a worker", () => {
    const series = structuredClone(interleaved(generate("walk", 300, 2)));
    const view = viewRange(series, buildPyramid(series), { from: 100, to: 109, vertices: 20 });
    expect([...view]).toEqual(range(20, (i) => 200 + i));
  });

  it("of a stream do not wait for ever on one that has fallen silent", () => {
    const stream = createStreamSimplifier({ maxError: 0 });
    const early = [0, 1].flatMap((time) => stream.push([5], time, undefined, { group: "gone" }));
    const later = range(5000).flatMap((time) => stream.push([time % 2], time, undefined, { group: "busy" }));
    expect([...early, ...later].map(({ index }) => index).slice(0, 4000)).toEqual(range(4000));
  });
});

describe("states", () => {
  const flat = (mode, time) => createSeries({ channels: [mode.map(() => 1)], states: { mode }, time });

  it("begin at their earliest row, also newest first", () => {
    const mode = [..."aaabbbcc"];
    expect([...simplify(flat(mode), { maxError: 1 }).indices]).toEqual([0, 3, 6, 7]);
    expect([...simplify(flat(mode, range(8).reverse()), { maxError: 1 }).indices]).toEqual([0, 2, 5, 7]);
  });

  it("that are logged at a slower rate carry on over blanks", () => {
    const mode = range(40, (row) => [row < 20 ? "a" : "b", null][row % 2]);
    expect([...simplify(flat(mode), { maxError: 1 }).indices]).toEqual([0, 20, 39]);
  });

  it("that a size cannot hold are counted, and the rarest is kept", () => {
    const mode = range(1000, (row) => (row === 905 ? "FAULT" : "ab"[Math.floor(row / 10) % 2]));
    const { indices, warnings } = simplify(flat(mode), { segments: 30 });
    const lost = range(1000).filter((row) => row > 0 && mode[row] !== mode[row - 1] && !indices.includes(row));
    expect([...indices]).toEqual(expect.arrayContaining([905, 906]));
    expect(warnings).toEqual([expect.stringContaining(`${lost.length} changes of state are lost`)]);
  });
});

describe("outages", () => {
  const DAYS = 100;
  const hours = range(10 * DAYS, (row) => 24 * Math.floor(row / 10) + (row % 10) + (row >= 500 ? 2400 : 0));
  const input = { channels: generate("walk", hours.length), time: hours };

  it("at night take nothing of a small size, while a long one is kept", () => {
    const { indices, warnings } = simplify(createSeries(input), { segments: 40 });
    const plain = simplify(createSeries({ ...input, maxGap: Number.POSITIVE_INFINITY }), {
      segments: 40,
      keep: [499, 500],
    });
    expect(indices).toEqual(plain.indices);
    expect(warnings).toEqual([expect.stringContaining("98 of 99 outages")]);
  });

  it("all keep their edges in a large size, and under a tolerance", () => {
    const edges = range(DAYS - 1).flatMap((day) => [10 * day + 9, 10 * day + 10]);
    for (const target of [{ segments: 700 }, { maxError: 1000 }]) {
      expect([...simplify(createSeries(input), target).indices]).toEqual(expect.arrayContaining(edges));
    }
  });

  it("have no value once the longest gap is stated", () => {
    const at = (maxGap) =>
      reconstruct(
        createSeries({ channels: [[1, 1, 1, 1, 3]], time: [0, 1, 2, 3, 103], maxGap }),
        [0, 3, 4],
        [53],
      )[0][0];
    expect([at(undefined), at(10)]).toEqual([2, Number.NaN]);
  });
});

describe("held channels", () => {
  const steps = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 2, maxLength: 30 });
  const held = (v, backwards) =>
    createSeries({ channels: { v }, hold: ["v"], time: range(v.length, (row) => (backwards ? -row : row)) });

  it("get the fewest rows within a tolerance", () => {
    fc.assert(
      fc.property(steps, fc.nat(3), fc.boolean(), (v, maxError, backwards) => {
        const fits = (start, end) =>
          between(start, end).every((row) => Math.abs(v[row] - v[backwards ? end : start]) <= maxError);
        expect(simplify(held(v, backwards), { maxError }).indices).toHaveLength(fewestRows(v.length, fits));
      }),
    );
  });

  it("get the least error at a size from a full search", () => {
    fc.assert(
      fc.property(steps, fc.integer({ min: 1, max: 5 }), (v, wanted) => {
        const segments = Math.min(wanted, v.length - 1);
        const error = (start, end) => between(start, end).reduce((sum, row) => sum + (v[row] - v[start]) ** 2, 0);
        expect(fullSearch(held(v), { segments, scale: "none" }).error).toBeCloseTo(
          leastError(error, v.length, segments),
          6,
        );
      }),
    );
  });

  it("spend one row on each step of a long recording", () => {
    const random = seededRandom(1);
    const starts = range(50, (i) => 2000 * i + 1 + random.below(1500));
    const v = range(100_000, (row) => starts.findLastIndex((start) => start <= row) ** 2 % 17);
    const changes = starts.filter((row) => v[row] !== v[row - 1]);
    expect([...simplify(held(v), { segments: changes.length + 1 }).indices]).toEqual([0, ...changes, 99_999]);
  });
});

describe("angles and logs", () => {
  const shaft = createSeries({ channels: { a: range(1000, (row) => (7 * row) % 360) }, angles: ["a"] });

  it("a steady rotation gets a vertex before each half turn", () => {
    // 25 rows turn by 175 degrees.
    expect(simplify(shaft, { maxError: 0.01 }).indices).toHaveLength(Math.ceil(999 / 25) + 1);
    expect(simplify(shaft, { segments: 60 }).channels[0].maxError).toBeLessThan(1e-9);
  });

  it("are rebuilt the short way and on the logarithm, in the range that they were written in", () => {
    const channels = { a: [350, 0, 30], s: [170, 0, -150], p: [1, 5, 100] };
    const series = createSeries({ channels, angles: ["a", "s"], log: ["p"] });
    expect(reconstruct(series, [0, 2]).map((values) => values[1])).toEqual([10, -170, 10]);
    expect(simplify(series, { segments: 1 }).channels.map(({ maxError }) => maxError)).toEqual([
      10,
      170,
      expect.closeTo(1, 12),
    ]);
  });

  it("are refused by the perpendicular cost", () => {
    expect(() => simplify(shaft, { segments: 9, cost: "perpendicular" })).toThrow(
      '"a" is held, an angle or on a log scale',
    );
  });
});

it("a curve gets the fewest vertices within a tolerance, in any number of dimensions", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(2, 3),
      fc.constantFrom("walk", "noise"),
      fc.constantFrom(0.3, 1.1, 2.7),
      (seed, width, shape, maxError) => {
        const channels = generate(shape, 40, width, seed);
        const step = (from, to) => channels.map((values) => values[to] - values[from]);
        const dot = (one, other) => one.reduce((sum, value, c) => sum + value * other[c], 0);
        const distance = (start, end, row) => {
          const chord = step(start, end);
          const along = Math.min(1, Math.max(0, dot(chord, step(start, row)) / dot(chord, chord)));
          return Math.hypot(...step(start, row).map((offset, c) => offset - along * chord[c]));
        };
        const fits = (start, end) => between(start, end).every((row) => distance(start, end, row) <= maxError);
        const { indices } = simplify(createSeries({ channels }), { maxError, cost: "perpendicular", scale: "none" });
        expect(indices).toHaveLength(fewestRows(40, fits));
        expect(indices.every((end, k) => k === 0 || fits(indices[k - 1], end))).toBe(true);
      },
    ),
  );
});
