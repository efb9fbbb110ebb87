import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries, splitGroups } from "@mrpyca/series";
import { buildPyramid, simplify } from "@mrpyca/solvers";
import { createArchiveWriter, encodeMrp, openArchive, pack } from "@mrpyca/store";
import { generate, SHAPE_NAMES, seededRandom } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anySeries, largestError, plain, walks } from "./archives.mjs";

const readBack = async (bytes, options) => (await openArchive(bytes)).read(options);
const spanOf = (values) => {
  const present = values.filter((value) => !Number.isNaN(value)).sort();
  return present.length > 0 ? present.at(-1) - present[0] : 0;
};

/** A source that counts what is read of it. */
function counting(bytes) {
  const source = {
    size: bytes.length,
    bytes: 0,
    read(offset, length) {
      source.bytes += length;
      return bytes.subarray(offset, offset + length);
    },
  };
  return source;
}

it("gives back any series exactly", async () => {
  await fc.assert(
    fc.asyncProperty(anySeries(3000), async (series) => {
      expect(plain(await readBack(pack(series)))).toEqual(plain(series));
    }),
  );
});

it("keeps every row of every group within its bound, and all else exactly", async () => {
  await fc.assert(
    fc.asyncProperty(anySeries(3000), fc.constantFrom(0.01, 0.5, "0.5%", "5%", "40%"), async (series, maxError) => {
      const stored = await readBack(pack(series, { maxError }));
      expect({ ...plain(stored), channels: [] }).toEqual({ ...plain(series), channels: [] });
      const rebuilt = splitGroups(stored);
      for (const [g, group] of splitGroups(series).entries()) {
        for (const [c, values] of group.series.channels.entries()) {
          const bound = typeof maxError === "number" ? maxError : (Number.parseFloat(maxError) / 100) * spanOf(values);
          expect(largestError(values, rebuilt[g].series.channels[c])).toBeLessThanOrEqual(bound);
        }
      }
    }),
  );
});

it.each([undefined, "0.2%", "5%"])("packs the same bytes without WebAssembly, within %s", (maxError) => {
  const channels = SHAPE_NAMES.map((shape) => generate(shape, 9001)[0].map((value) => Number(value.toFixed(3))));
  const series = createSeries({ channels });
  const scalar = withScalarKernel(() => pack(series, { maxError }));
  expect(Buffer.compare(scalar, pack(series, { maxError }))).toBe(0);
});

it("keeps exactly a channel that the tolerance leaves out", async () => {
  const [a, b] = walks(5000, 2);
  const archive = await openArchive(pack(createSeries({ channels: { a, b } }), { maxError: { a: 1 } }));
  expect(archive.channels.map(({ maxError }) => maxError)).toEqual([1, 0]);
  expect((await archive.read({ channels: ["b"] })).channels).toEqual([b]);
});

it.each([
  ["a walk", () => generate("walk", 196_608)[0]],
  ["bursts", () => generate("bursts", 196_608)[0]],
  [
    "sharp beats",
    () =>
      generate("noise", 196_608)[0].map((value, row) =>
        Math.round(2 * value + 25 * Math.max(0, 8 - Math.abs((row % 290) - 100))),
      ),
  ],
])("has levels of %s that are nearly as close as simplify's polylines", async (_, make) => {
  const values = make();
  const series = createSeries({ channels: [values] });
  const archive = await openArchive(pack(series));
  for (const stretch of [64, 256]) {
    const level = archive.levels.findIndex((each) => each.stretch === stretch);
    const [drawn] = (await archive.read({ level })).channels;
    const rms = Math.sqrt(values.reduce((sum, value, row) => sum + (value - drawn[row]) ** 2, 0) / values.length);
    expect(rms).toBeLessThan(1.4 * simplify(series, { segments: values.length / stretch }).channels[0].rmsError);
  }
});

describe.each([
  ["one sensor", {}],
  ["three sensors", { by: (row) => "abacb"[row % 5] }],
])("a long recording of %s", (_, { by }) => {
  const rows = 300_000;
  const random = seededRandom(3);
  const [a, b] = walks(rows, 2);
  b.fill(Number.NaN, 70_000, 76_000);
  a[123_456] = 5000;
  let now = 0;
  const time = Float64Array.from(a, (_, row) => {
    now += row === 200_000 ? 1e5 : 1 + random.below(9);
    return now;
  });
  const groups = Array.from(a, (_, row) => by?.(row) ?? "");
  const series = createSeries({ channels: { a, b }, time, ...(by && { by: { sensor: groups } }) });
  const bytes = pack(series);
  const ranges = fc.tuple(fc.nat(rows - 1), fc.constantFrom(1, 100, 4097, 70_000, rows));

  it("reads any range of rows, or of times", async () => {
    await fc.assert(
      fc.asyncProperty(ranges, fc.boolean(), async ([first, count], byTime) => {
        const end = Math.min(rows, first + count);
        const range = byTime ? { from: time[first] - 0.5, until: time[end - 1] } : { rows: [first, end] };
        const read = await readBack(bytes, { ...range, channels: ["b", "a"] });
        const errors = [b, a].map((values, c) => largestError(values.subarray(first, end), read.channels[c]));
        expect([...errors, largestError(time.subarray(first, end), read.time)]).toEqual([0, 0, 0]);
      }),
      { numRuns: 30 },
    );
  });

  it("reads little for few rows, and less for one channel", async () => {
    const [both, one] = [counting(bytes), counting(bytes)];
    await readBack(both, { rows: [100_000, 100_100] });
    await readBack(one, { rows: [100_000, 100_100], channels: ["a"] });
    expect(both.bytes).toBeLessThan(0.06 * bytes.length);
    expect(one.bytes).toBeLessThan(both.bytes);
  });

  it.each([0.5, 5, 20, 200, "1%", "30%"])("rebuilds every row within %s", async (maxError) => {
    const read = splitGroups(await readBack(bytes, { maxError }));
    for (const [g, group] of splitGroups(series).entries()) {
      for (const [c, values] of group.series.channels.entries()) {
        const bound = typeof maxError === "number" ? maxError : (Number.parseFloat(maxError) / 100) * spanOf(values);
        expect(largestError(values, read[g].series.channels[c])).toBeLessThanOrEqual(bound);
      }
    }
  });

  it("comes nearer with each level, and reads more for it", async () => {
    const { levels } = await openArchive(bytes);
    const tries = [];
    for (const level of [0, levels.length - 3, levels.length - 1]) {
      const source = counting(bytes);
      const [values] = (await readBack(source, { level, channels: ["a"] })).channels;
      tries.push({ bytes: source.bytes, error: values.reduce((sum, value, row) => sum + (value - a[row]) ** 2, 0) });
    }
    expect(tries[0].error).toBeGreaterThan(tries[1].error);
    expect(tries[1].error).toBeGreaterThan(0);
    expect(tries[2].error).toBe(0);
    expect(tries[0].bytes < tries[1].bytes && tries[1].bytes < tries[2].bytes).toBe(true);
  });

  it("gives a view that holds every row, closely, in entries no wider than a few pixels", async () => {
    const archive = await openArchive(bytes);
    await fc.assert(
      fc.asyncProperty(ranges, fc.constantFrom(1, 7, 200, 1000), async ([first, count], width) => {
        const last = Math.min(rows, first + count) - 1;
        const { lines } = await archive.view({ from: time[first], until: time[last], width });
        for (const { channel, group, start, end, min, max } of lines) {
          const values = { a, b }[channel];
          const own = Array.from({ length: last + 1 - first }, (_, i) => first + i).filter(
            (row) => groups[row] === group && !Number.isNaN(values[row]),
          );
          let entry = 0;
          const isHidden = (row) => {
            while (end[entry] < time[row]) entry++;
            return !(start[entry] <= time[row] && min[entry] <= values[row] && values[row] <= max[entry]);
          };
          expect(own.filter(isHidden)).toEqual([]);
          expect(start.length).toBeLessThanOrEqual(width);
          const pixel = (time[last] - time[first]) / width;
          const wide = start.filter(
            (at, i) => end[i] - at > 3 * pixel && !(at < time[200_000] && end[i] >= time[200_000]),
          );
          expect([...wide]).toEqual([]);
        }
        expect(lines.length).toBeGreaterThan(0);
      }),
      { numRuns: 30 },
    );
  });

  it("shows a spike of one row, at its height, from a small share of the bytes", async () => {
    const source = counting(bytes);
    const { lines } = await (await openArchive(source)).view({ width: 20, channels: ["a"] });
    const highest = Math.max(...lines.flatMap(({ max }) => [...max]));
    expect(highest >= 5000 && highest < 5030).toBe(true);
    expect(source.bytes).toBeLessThan(0.02 * bytes.length);
  });
});

it.each([300, 1000, 4000])(
  "leaves long pauses empty in a view %i wide, and gives each side its own values",
  async (width) => {
    const rows = 600_000;
    const pauses = [123_457, 400_001];
    const passed = (row) => pauses.filter((first) => row >= first).length;
    const time = new Float64Array(rows).map((_, row) => row + 500_000 * passed(row));
    const values = generate("noise", rows)[0].map((value, row) => Math.round(100 * value) + 10_000 * passed(row));
    const bytes = pack(createSeries({ channels: [values], time }));
    const source = counting(bytes);
    const [{ start, end, min, max }] = (await (await openArchive(source)).view({ width })).lines;
    const pixel = time[rows - 1] / width;
    expect([...start.filter((at, i) => end[i] - at > 3 * pixel || max[i] - min[i] > 5000)]).toEqual([]);
    for (const row of pauses) expect([end.includes(time[row - 1]), start.includes(time[row])]).toEqual([true, true]);
    expect(source.bytes).toBeLessThan((0.05 * bytes.length * width) / 300);
  },
);

it.each([
  ["beside a huge value", {}, (value, row) => (row === 460_000 ? 1e9 : value)],
  ["far down a log scale", { log: ["v"] }, (value, row) => value * (row >= 470_000 && row < 480_000 ? 1e6 : 1)],
])("shows a small spike %s in a view", async (_, kinds, change) => {
  const v = generate("noise", 1e6)[0].map((noise, row) =>
    change(Math.round(1000 + 10 * noise) + (row === 500_000 ? 900 : 0), row),
  );
  const archive = await openArchive(pack(createSeries({ channels: { v }, ...kinds })));
  const [{ start, min, max }] = (await archive.view({ from: 461_000, width: 900 })).lines;
  const quiet = [...start.keys()].filter((i) => start[i] > 481_000);
  expect(quiet.filter((i) => min[i] < 900 || max[i] > 1100).map((i) => max[i])).toEqual([v[500_000]]);
});

it("packs in batches what it packs at once, over several pages", async () => {
  const rows = 4_400_000;
  const values = new Float64Array(rows).map(
    (_, row) => Math.round(100 * Math.sin(row / 5000)) + (row % 99_991 === 0 ? 500 : 0) + 0,
  );
  const writer = createArchiveWriter();
  for (let row = 0; row < rows; row += 100_000)
    writer.write(createSeries({ channels: [values.subarray(row, row + 100_000)] }));
  const archive = await openArchive(new Blob([writer.finish()]));
  expect(largestError(values, (await archive.read()).channels[0])).toBe(0);
  const [{ max }] = (await archive.view({ width: 1000 })).lines;
  expect(max.filter((value) => value > 300).length).toBe(Math.ceil(rows / 99_991));
});

it("finds a time to the nanosecond, and takes Dates", async () => {
  const time = BigInt64Array.from({ length: 50_000 }, (_, row) => 1_700_000_000_000_000_000n + 37n * BigInt(row));
  const archive = await openArchive(pack(createSeries({ channels: walks(50_000), time, epochUnit: "ns" })));
  expect(plain(await archive.read({ from: time[777], until: time[779] - 1n })).times).toEqual([time[777], time[778]]);
  expect((await archive.read({ from: new Date(1_700_000_000_001) })).rows).toBe(50_000 - Math.ceil(1e6 / 37));
});

describe("mistakes", () => {
  const series = createSeries({ channels: { a: generate("walk", 500)[0] } });
  const lossy = pack(series, { maxError: 0.5 });

  it.each([
    [{ rows: [500, 600] }, /first row must be from 0 to 499/],
    [{ rows: [5, 5] }, /above 5/],
    [{ from: 9, until: 3 }, /later than/],
    [{ from: 1e6 }, /no rows in that range/],
    [{ from: new Date() }, /not dates/],
    [{ channels: ["b"] }, /no channel "b". Its channels are "a"/],
    [{ level: 9 }, /level must be/],
    [{ level: 0, maxError: 1 }, /not both/],
    [{ maxError: 0.1 }, /holds "a" only within 0.5/],
    [{ maxError: "0.001%" }, /holds "a" only within 0.5/],
    [{ colums: [] }, /Unknown option/],
  ])("refuses to read %j", async (options, message) => {
    await expect(readBack(lossy, options)).rejects.toThrow(message);
  });

  it.each([
    [encodeMrp(series, buildPyramid(series)), /version 1.*mrpyca pack/],
    [Buffer.from("t,a\n0,1\n"), /not a .mrp file/],
    ["pump.mrp", /not a URL.*openArchiveFile/],
    [42, /bytes, a Blob, a URL/],
  ])("says why it cannot open something else", async (source, message) => {
    await expect(openArchive(source)).rejects.toThrow(message);
  });

  it.each([
    [{ channels: { b: [1] } }, /no column "a"/],
    [{ channels: { a: [1], b: [1] } }, /has no column "b"/],
    [{ channels: { a: [1] }, time: [5] }, /it has times that are not dates, and the archive has no times/],
  ])("refuses a batch with other columns", (input, message) => {
    const writer = createArchiveWriter();
    writer.write(series);
    expect(() => writer.write(createSeries(input))).toThrow(message);
  });
});
