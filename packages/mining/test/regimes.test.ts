import { findRegimes } from "@mrpyca/mining";
import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries } from "@mrpyca/series";
import { leastCosts, levelCost, plantRegimes, soundPlant, soundSignal, WAVES } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

const cut = (values, options, more) => findRegimes(createSeries({ channels: { x: values }, ...more }), options)[0];
const startsOf = ({ regimes }) => regimes.map(({ start }) => start);
const labelsOf = ({ regimes }) => regimes.map(({ label }) => label).join("");
const levels = (rows, means, seed = 1) =>
  plantRegimes(rows, means.length, seed, (k, random) => () => means[k] + random.normal());
const waves = (rows, count, noise, period = 40) =>
  plantRegimes(rows, count, 1, (k, random) => (row) => WAVES[k % 3](row / period) + noise * random.normal());

function expectNear(found, starts, rows) {
  expect(startsOf(found)).toHaveLength(starts.length);
  expect(Math.max(...startsOf(found).map((start, k) => Math.abs(start - starts[k])))).toBeLessThanOrEqual(rows);
}

describe("level", () => {
  it("tiles the rows, gives like regimes one label, and says by how much each changed", () => {
    const { values, starts } = levels(3000, [100, 120, 100, 90]);
    const found = cut(values);
    expect([found.kind, startsOf(found), labelsOf(found)]).toEqual(["level", starts, "ABAC"]);
    expect(found.regimes.map(({ end }) => end + 1)).toEqual([...starts.slice(1), 3000]);
    expect(found.regimes[3].changes).toMatchObject([
      { channel: "x", measure: "mean", before: expect.closeTo(100, 0), after: expect.closeTo(90, 0) },
    ]);
    expect(found.regimes[3].changes[0].description).toMatch(/^x fell from (100|99\.9)\S* to (90|89\.9)/);
    expect(found.why).toMatch(/^Level was chosen.* 3 changes stand out from chance/);
  });

  it("finds a change of spread alone", () => {
    const { values, starts } = plantRegimes(4000, 3, 1, (k, random) => () => (k === 1 ? 3 : 1) * random.normal());
    const found = cut(values);
    expectNear(found, starts, 12);
    expect(found.regimes[1].changes).toMatchObject([
      { measure: "std", before: expect.closeTo(1, 0), after: expect.closeTo(3, 0) },
    ]);
    expect(labelsOf(found)).toBe("ABA");
  });

  it("is chosen for a dozen steps, though one change of noise shows as shape too", () => {
    const { values, starts } = plantRegimes(
      9000,
      12,
      1,
      (k, random) => () => 20 * (k % 3) + k + (k < 6 ? 1 : 3) * random.normal(),
    );
    expectNear(cut(values), starts, 1);
  });

  it("keeps the labels of a staircase apart, though its steps are far under the noise", () => {
    expect(labelsOf(cut(levels(60_000, [0, 0.3, 0.6, 0.3, 0]).values, { kind: "level" }))).toBe("ABCBA");
  });

  it("names only the channel that changed, among others that cycle and wander", () => {
    const plant = soundPlant(6000, 1);
    const channels = { ...plant, voltage: plant.voltage.map((value, row) => value - (row >= 3500 ? 20 : 0)) };
    const [found] = findRegimes(createSeries({ channels }));
    expectNear(found, [0, 3500], 2);
    expect(found.regimes[1].changes.map(({ channel }) => channel)).toEqual(["voltage"]);
  });

  it("settles each boundary on its row in a long recording", () => {
    const { values, starts } = levels(300_000, [0, 9, 20, 9, 0, 30]);
    expect(startsOf(cut(values, { kind: "level" }))).toEqual(starts);
  });

  it("finds more regimes than the first shortlist holds", () => {
    const means = Array.from({ length: 700 }, (_, k) => 10 * (k % 2) + 30 * ((k * k) % 3));
    const { values, starts } = levels(140_000, means);
    expect(startsOf(cut(values, { kind: "level", minLength: 20 }))).toEqual(starts);
  });

  it("finds an abrupt step in a signal that wanders", () => {
    const values = soundSignal("slower noise", 20_000, 2).map((value, row) => value + (row >= 9000 ? 4 : 0));
    expect(startsOf(cut(values, { kind: "level" }))).toEqual([0, 9000]);
  });

  it.for([undefined, "level"])("finds a step on a larger cycle, with kind %s", (kind) => {
    const { values, starts } = plantRegimes(
      20_000,
      4,
      1,
      (k, random) => (row) => (k % 2) + 3 * Math.sin(row / 48) + 0.2 * random.normal(),
    );
    expectNear(cut(values, { kind }), starts, 150);
  });

  it("is misled by no gap, no wild value and no large offset", () => {
    const { values, starts } = levels(3000, [1e9, 1e9 + 8, 1e9]);
    values.fill(Number.NaN, 200, 500);
    values[2800] = 1e15;
    expect(startsOf(cut(values))).toEqual(starts);
  });

  it("takes an angle the short way round", () => {
    const values = levels(2000, [359, 359, 40]).values.map((angle) => angle % 360);
    const { regimes } = cut(values, {}, { angles: ["x"] });
    expect(regimes).toHaveLength(2);
    expect(regimes[1].changes).toMatchObject([
      { before: expect.closeTo(359, 0), description: expect.stringMatching(/^x turned from 359 to (40|39\.9)/) },
    ]);
  });

  it.for(["noise", "walk", "coarse steps", "cycle"])(
    "with a count, costs within 0.2% of an exact search, on %s",
    (name) => {
      const values = soundSignal(name, 2500, 3);
      const cost = levelCost([values]);
      const least = leastCosts(cost, 2500, 25, 10);
      for (const count of [1, 2, 7, 25]) {
        const { regimes } = cut(values, { kind: "level", count, minLength: 10 });
        const total = regimes.reduce((sum, { start, end }) => sum + cost(start, end + 1), 0);
        expect(regimes).toHaveLength(count);
        expect(Math.min(...regimes.map(({ start, end }) => end + 1 - start))).toBeGreaterThanOrEqual(10);
        expect(total / least[count]).toBeGreaterThan(1 - 1e-9);
        expect(total / least[count]).toBeLessThan(1.002);
      }
    },
  );

  it("with a count too large for a full search, still finds each step", () => {
    const { values, starts } = levels(
      60_000,
      Array.from({ length: 400 }, (_, k) => 12 * (k % 2)),
    );
    expect(startsOf(cut(values, { kind: "level", count: 400 }))).toEqual(starts);
  });
});

describe("trend", () => {
  it("is chosen for a slope that changes, which is given per second", () => {
    const noise = soundSignal("noise", 3000, 1);
    const values = noise.map((own, row) => 0.1 * own + (row < 1800 ? 0.01 * row : 18 - 0.02 * (row - 1800)));
    const found = cut(values, {}, { time: noise.map((_, row) => 60_000 * row), epochUnit: "ms" });
    expect(found.kind).toBe("trend");
    expectNear(found, [0, 1800], 10);
    expect(found.regimes[1].changes).toMatchObject([
      { measure: "slope", before: expect.closeTo(0.01 / 60, 5), after: expect.closeTo(-0.02 / 60, 5) },
    ]);
    expect(found.regimes[1].changes[0].description).toMatch(/^x's slope fell from 0\.(6|599)\d* to -1\.2\d* an hour$/);
  });

  it("follows the times, so that a drift goes on through an outage", () => {
    const time = Float64Array.from({ length: 3000 }, (_, row) => row + (row >= 1500 ? 4000 : 0));
    const values = soundSignal("noise", 3000, 1).map((own, row) => own + time[row] / 50);
    expect([startsOf(cut(values, {}, { time })), startsOf(cut(values))]).toEqual([[0], [0, 1500]]);
  });
});

describe("shape", () => {
  it.for([0, 0.2])("is chosen where waves of one mean and spread take turns, with noise of %d", (noise) => {
    const { values, starts } = waves(5000, 5, noise);
    const found = cut(values);
    expect([found.kind, labelsOf(found)]).toEqual(["shape", "ABCAB"]);
    expectNear(found, starts, 20);
    expect(found.regimes[1].changes[0].separation).toBeGreaterThan(0.5);
  });

  it("is chosen with a count too, and gives the same without WebAssembly", () => {
    const { values, starts } = waves(1500, 3, 0.1, 25);
    const found = cut(values, { count: 3 });
    expect(found.kind).toBe("shape");
    expectNear(found, starts, 15);
    expect(withScalarKernel(() => cut(values, { count: 3 }))).toEqual(found);
  });

  it("names the one channel whose shape changed, and passes over a long gap", () => {
    const { values, starts } = waves(6000, 2, 0.2);
    const channels = {
      noise: soundSignal("noise", 6000, 1),
      wave: values.fill(Number.NaN, 500, 1200),
      cycle: soundSignal("cycle", 6000, 1),
    };
    const [found] = findRegimes(createSeries({ channels }));
    expectNear(found, starts, 20);
    expect(found.regimes[1].changes.map(({ channel }) => channel)).toEqual(["wave"]);
  });

  it("settles a boundary far within the block that holds it", () => {
    const { values, starts } = waves(400_000, 4, 0.05, 20);
    expectNear(cut(values, { kind: "shape" }), starts, 15);
  });
});

describe("a steady signal", () => {
  it.for(["noise", "slow noise", "walk", "drift", "cycle", "shifts", "coarse steps", "sawtooth", "flags"])(
    "is one regime: %s",
    (name) => {
      expect(cut(soundSignal(name, 6000, 7)).regimes).toEqual([{ start: 0, end: 5999, label: "A", changes: [] }]);
    },
  );

  it("is told from a cycle of steps, which a least length has cut", () => {
    const values = soundSignal("shifts", 2880, 1);
    expect(cut(values).why).toMatch(/Without `minLength`, it has 2 cycles of what repeats: x \(288 rows\)/);
    expect(labelsOf(cut(values, { minLength: 30 }))).toBe("AB".repeat(10));
  });

  it("with a count, has one label and says that nothing stands out", () => {
    const found = cut(soundSignal("noise", 2000, 1), { kind: "level", count: 2, minLength: 300 });
    expect([labelsOf(found), found.why]).toEqual([
      "AA",
      "The count was given. Of its changes, 0 of 1 stand out from chance.",
    ]);
  });

  it.for([[[3]], [[3, 3, 3, 3]], [[null, null]]])("may be as little as %j", ([values]) => {
    expect(startsOf(cut(values))).toEqual([0]);
  });
});

describe("the call", () => {
  it("cuts each group on its own, and gives rows of the whole", () => {
    const [north, south] = [levels(1000, [0, 20]), levels(1000, [5])];
    const x = Float64Array.from({ length: 2000 }, (_, row) => (row % 2 ? south : north).values[row >> 1]);
    const found = findRegimes(
      createSeries({ channels: { x }, by: { pump: Array.from(x, (_, row) => (row % 2 ? "south" : "north")) } }),
    );
    expect(found.map((own) => [own.group, startsOf(own)])).toEqual([
      ["north", [0, 2 * north.starts[1]]],
      ["south", [1]],
    ]);
  });

  it.for([
    [{ count: 11 }, /`count` is 11, but the series has only 10 rows/],
    [{ count: 3, minLength: 4 }, /`count` is 3 and `minLength` is 4 rows/],
    [{ kind: "shape" }, /takes 64 rows/],
    [{ kind: "mean" }, /kind/],
    [{ penalty: 1 }, /penalty/],
  ])("refuses %j", ([options, message]) => {
    expect(() => cut(soundSignal("noise", 10, 1), options)).toThrow(message);
  });

  it("can be stopped", () => {
    const stop = new AbortController();
    expect(() =>
      cut(waves(3000, 2, 0.1).values, { signal: stop.signal, onProgress: () => stop.abort(new Error("enough")) }),
    ).toThrow("enough");
  });
});
