import { overlayPeriods } from "@mrpyca/mining";
import { createSeries } from "@mrpyca/series";
import { adjustedRandIndex, seededRandom } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

const random = seededRandom(1);
const curve = (rows, valueAt, noise = 0) =>
  Float64Array.from({ length: rows }, (_, row) => valueAt(row) + noise * random.normal());
const bump =
  (middle, width = 6) =>
  (row) =>
    Math.exp(-(((row - middle) / width) ** 2));
const overlaid = (curves, options) =>
  overlayPeriods(
    curves.map((x) => createSeries({ channels: { x } })),
    options,
  );
const distancesOf = ({ periods }) => periods.map(({ distance }) => distance);
const clustersOf = ({ periods }) => periods.map(({ cluster }) => cluster);
const furthestOf = (result) => distancesOf(result).indexOf(Math.max(...distancesOf(result)));

describe("distance", () => {
  it("is the root mean square from the most central period, in deviations of all values", () => {
    const result = overlaid([
      [0, 0],
      [1, 1],
      [5, 5],
    ]);
    const deviation = Math.sqrt((4 + 1 + 9) / 3);
    expect(result.clusters).toMatchObject([{ size: 3, typical: 1 }]);
    expect(distancesOf(result)).toEqual([1, 0, 4].map((gap) => expect.closeTo(gap / deviation, 12)));
    expect([...result.clusters[0].bands[0].median, ...result.periods[2].curves[0]]).toEqual(
      [1, 1, 5, 5].map((own) => expect.closeTo(own, 12)),
    );
  });

  it("counts channels alike, whatever their units and order", () => {
    const runs = [0, 1, 3].map((k) => ({ volts: curve(20, bump(8 + k)), pascals: curve(20, bump(12 - 2 * k)) }));
    const plain = overlayPeriods(runs.map((channels) => createSeries({ channels })));
    const scaled = runs.map(({ volts, pascals }, k) => {
      const large = pascals.map((own) => 1e5 + 1e4 * own);
      return createSeries({ channels: k === 1 ? { pascals: large, volts } : { volts, pascals: large } });
    });
    expect(distancesOf(overlayPeriods(scaled))).toEqual(distancesOf(plain).map((own) => expect.closeTo(own, 9)));
  });

  it("counts the level unless it is normalised, also in a partial period", () => {
    const whole = curve(50, bump(15));
    const curves = [
      whole,
      whole,
      whole.map((own) => 7 + 3 * own),
      whole.map((own, row) => (row < 22 ? own : Number.NaN)),
    ];
    expect(distancesOf(overlaid(curves))[2]).toBeGreaterThan(1);
    const result = overlaid(curves, { normalize: true, align: "start" });
    expect(Math.max(...distancesOf(result))).toBeLessThan(1e-9);
    expect(result.periods[3].coverage).toBe(22 / 50);
  });

  it("goes by the times, so another rate makes no difference", () => {
    const ramp = (step) =>
      createSeries({
        channels: { x: curve(60 / step + 1, (row) => row * step) },
        time: curve(60 / step + 1, (row) => 5000 + 1000 * row * step),
        epochUnit: "ms",
      });
    const result = overlayPeriods([ramp(1), ramp(4), ramp(1)]);
    expect(Math.max(...distancesOf(result))).toBeLessThan(1e-9);
    expect(result.clusters[0].times.at(-1)).toBeCloseTo(60, 9);
  });

  it("takes 359 degrees for near 1", () => {
    const periods = [359, 1, 0, 90].map((angle) => createSeries({ channels: { x: [angle, angle] }, angles: ["x"] }));
    const [near, , , far] = distancesOf(overlayPeriods(periods));
    expect(far).toBeGreaterThan(40 * near);
  });
});

describe("alignment", () => {
  it("by shift finds how much later each runs", () => {
    const result = overlaid(
      [40, 47, 31].map((middle) => curve(100, bump(middle))),
      { align: "shift" },
    );
    const { typical } = result.clusters[0];
    expect(result.periods.map(({ shift }) => shift + [40, 47, 31][typical])).toEqual([40, 47, 31]);
    expect(Math.max(...distancesOf(result))).toBeLessThan(1e-6);
  });

  it("by stretch makes a slow run like a quick one", () => {
    const curves = [101, 101, 151].map((rows) => curve(rows, (row) => Math.sin((6 * row) / (rows - 1))));
    expect(distancesOf(overlaid(curves))[2]).toBeGreaterThan(0.5);
    expect(distancesOf(overlaid(curves, { align: "stretch" }))[2]).toBeLessThan(0.001);
  });

  it("by dtw follows a pace that varies, but hides no long fault under an edge", () => {
    const pulse = (on, off, sag = 0) =>
      curve(150, (row) => (row >= on && row < off ? 1 - (row > off - 40 ? sag : 0) : 0) + (row === off ? 0.5 : 0));
    const curves = [pulse(30, 110), pulse(36, 104), pulse(25, 115), pulse(30, 110, 0.5)];
    expect(Math.max(...distancesOf(overlaid(curves, { align: "dtw" })).slice(0, 3))).toBeLessThan(0.01);
    expect(overlaid(curves, { align: "dtw" }).periods[3]).toMatchObject({
      distance: expect.closeTo(0.52, 1),
      departure: { direction: "below" },
    });
  });
});

it("says which channel departs and from when, and of the good runs nothing", () => {
  const run = (drop) =>
    createSeries({
      channels: {
        temp: curve(200, (row) => row / 10, 0.2),
        flow: curve(200, (row) => 50 + 10 * bump(60, 30)(row) - (row >= 130 ? drop : 0), 0.2),
      },
    });
  const result = overlayPeriods([0, 0, 0, 0, 0, 0, 0, 0, 0, 4].map(run));
  expect(furthestOf(result)).toBe(9);
  expect(result.periods.map(({ departure }) => departure).filter(Boolean)).toEqual([
    { channel: "flow", from: 130, until: 199, direction: "below" },
  ]);
});

describe("clusters", () => {
  const kinds = (count, kindOf) =>
    Array.from({ length: count }, (_, p) => curve(40, bump(8 + 12 * kindOf(p), 4), 0.05));

  it("come largest first, the same each time, and auto finds their count", () => {
    const kindOf = (p) => [2, 0, 0, 1, 0, 1][p % 6];
    const curves = kinds(60, kindOf);
    const result = overlaid(curves, { clusters: "auto" });
    expect(clustersOf(result)).toEqual(curves.map((_, p) => kindOf(p)));
    expect(result.clusters.map(({ size, typical }) => [size, kindOf(typical)])).toEqual([
      [30, 0],
      [20, 1],
      [10, 2],
    ]);
    expect(overlaid(curves, { clusters: 3 })).toEqual(result);
  });

  it("are one where periods differ by noise alone", () => {
    expect(
      overlaid(
        kinds(40, () => 0),
        { clusters: "auto" },
      ).clusters,
    ).toHaveLength(1);
  });

  it("are found by auto beside channels of mere noise", () => {
    const noise = () => curve(100, () => 0, 1);
    const periods = Array.from({ length: 60 }, (_, p) =>
      createSeries({ channels: [curve(100, bump(40 + 15 * (p % 2), 12), 0.02), noise(), noise()] }),
    );
    expect(clustersOf(overlayPeriods(periods, { clusters: "auto" }))).toEqual(periods.map((_, p) => p % 2));
  });

  it("may be of a single odd period", () => {
    expect(
      clustersOf(
        overlaid(
          kinds(30, (p) => Number(p === 7)),
          { clusters: 2 },
        ),
      ),
    ).toEqual(Array.from({ length: 30 }, (_, p) => Number(p === 7)));
  });

  it("may be drawn out, as two shapes at any size are", () => {
    const curves = Array.from({ length: 120 }, (_, p) =>
      curve(40, (row) => (p % 2) * bump(10, 3)(row) + (p >> 1) / 25, 0.01),
    );
    expect(
      adjustedRandIndex(
        clustersOf(overlaid(curves, { clusters: 2 })),
        curves.map((_, p) => p % 2),
      ),
    ).toBe(1);
  });

  it("follow the larger difference, where there are more kinds than were asked for", () => {
    const curves = Array.from({ length: 120 }, (_, p) =>
      curve(40, (row) => (p % 2) * bump(10)(row) + 0.7 * (p % 6 < 2) * bump(30)(row), 0.05),
    );
    expect(clustersOf(overlaid(curves, { clusters: 2 }))).toEqual(curves.map((_, p) => p % 2));
  });

  it("take in partial periods, none of which is typical", () => {
    const curves = kinds(24, (p) => p % 2).map((own, p) => (p % 3 === 0 ? own.fill(Number.NaN, 26) : own));
    const result = overlaid(curves, { clusters: 2 });
    expect(clustersOf(result)).toEqual(curves.map((_, p) => p % 2));
    expect(result.clusters.map(({ typical }) => typical % 3)).not.toContain(0);
  });

  it("hold for many more periods than are compared in pairs", () => {
    const curves = kinds(3000, (p) => p % 3);
    expect(clustersOf(overlaid(curves, { clusters: 3 }))).toEqual(curves.map((_, p) => p % 3));
  });

  it("are as many as were asked for, even of equal periods", () => {
    expect(
      overlaid(
        [
          [1, 2],
          [1, 2],
          [1, 2],
        ],
        { clusters: 3 },
      ).clusters.map(({ size }) => size),
    ).toEqual([1, 1, 1]);
  });
});

it.for([
  [[], {}, /one series or more/],
  [[{ a: [1], b: [1] }, { a: [1] }], {}, /Period 2 lacks the channel "b"/],
  [[{ a: [1] }], { clusters: 2 }, /`clusters` is 2, but there is only 1 period/],
  [[{ a: [1] }], { align: "end" }, /align/],
])("refuses %j with %j", ([periods, options, message]) => {
  expect(() =>
    overlayPeriods(
      periods.map((channels) => createSeries({ channels })),
      options,
    ),
  ).toThrow(message);
});
