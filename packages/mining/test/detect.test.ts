import { detectEvents } from "@mrpyca/mining";
import { detectEvents as detectInNode } from "@mrpyca/mining/node";
import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries } from "@mrpyca/series";
import { plantFault, SOUND_NAMES, seededRandom, soundPlant, soundSignal } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

const eventsIn = (values, options, more) => detectEvents(createSeries({ channels: { x: values }, ...more }), options);
const extents = (events) => events.map(({ start, end }) => [start, end]).sort((a, b) => a[0] - b[0]);
const noise = (rows, seed = 1) => soundSignal("noise", rows, seed);
const changed = (values, first, end, change) =>
  values.map((value, row) => (row >= first && row < end ? change(value, row) : value));

/** A cycle of 80 rows, with a little noise. */
const cycle = (rows, seed = 1) =>
  noise(rows, seed).map((value, row) => Math.sin((2 * Math.PI * row) / 80) + value / 30);

describe("a sound signal has no event", () => {
  it.each(SOUND_NAMES)("%s", (name) => {
    expect(eventsIn(soundSignal(name, 20_000, 3))).toEqual([]);
  });

  it.each([
    ["a constant", () => 3.3],
    ["a counter", (row) => row],
    ["a sine with no noise", (row) => Math.sin(row / 7.3)],
    ["a flag that is set once", (row) => (row >= 5000 && row < 5040 ? 255 : 0)],
    ["a flag that is cleared once", (row) => (row >= 5000 && row < 5040 ? 0 : 1)],
    ["a reading that ticks over twice", (row) => [21, 21.1, 21.2][Math.floor(row / 4000)]],
    ["a spike that comes every week", (row) => Math.sin(row * row) + (row % 2016 === 700 ? 30 : 0)],
    ["no value at all", () => Number.NaN],
  ])("%s", (_, valueAt) => {
    expect(eventsIn(Float64Array.from({ length: 10_000 }, (_, row) => valueAt(row)))).toEqual([]);
  });

  it("across outages, gaps and steps of the clock, after which it goes on elsewhere", () => {
    const values = soundSignal("cycle", 13_000, 2);
    const kept = [...values.keys()].filter((row) => row < 4000 || row >= 4037);
    const gappy = Float64Array.from(kept, (row) =>
      row >= 7000 && row < 7045 ? Number.NaN : values[row < 9000 ? row : row - 61],
    );
    const time = kept.map((row) => (row < 9000 ? row : row - 61));
    expect(eventsIn(gappy, {}, { time })).toEqual([]);
    expect(eventsIn(gappy.filter((value) => !Number.isNaN(value))).length).toBeGreaterThan(0);
  });
});

describe("a fault in one channel of eight", () => {
  it.each([
    ["spike", "voltage", /^voltage jumped to 2[67]\d, where it is usually 22\d to 23\d$/],
    ["level", "vibration", /^vibration fell to 0\.02\d+, where it is usually 0\.028 to 0\.032$/],
    ["noise", "temperature", /^temperature was [\d.]+ times as noisy as usual$/],
    ["flat", "speed", /^speed stuck at 1\d\d0$/],
    ["shape", "level", /^level took a shape/],
    ["relation", "current", /^current parted from (flow|pressure), which it usually follows$/],
  ])("of the kind %s is one event, which names it", (kind, name, words) => {
    const channels = soundPlant(5000, 7);
    const last = plantFault(channels[name], kind, 3000, 200);
    const events = detectEvents(createSeries({ channels }));
    expect(events).toMatchObject([{ kind, description: expect.stringMatching(words) }]);
    const [{ start, end, channels: shares }] = events;
    expect(shares[0].name).toBe(name);
    expect(shares.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 12);
    expect(Math.max(Math.abs(start - 3000), Math.abs(end - last))).toBeLessThanOrEqual(kind === "spike" ? 0 : 70);
  });
});

describe("the score", () => {
  const faulty = changed(cycle(6000), 4000, 4040, (value) => value / 2);

  it.each([
    [1e-9, 0],
    [1e12, 0],
    [-1, 0],
    [1, 1e6],
  ])("is the same at %d times the values plus %d", (factor, offset) => {
    const [[plain], [scaled]] = [faulty, faulty.map((value) => factor * value + offset)].map((values) =>
      eventsIn(values),
    );
    expect([scaled.start, scaled.end]).toEqual([plain.start, plain.end]);
    expect(scaled.score).toBeCloseTo(plain.score, 2);
  });

  it("grows with the fault", () => {
    const scores = [10, 30, 1000].map((size) => eventsIn(changed(noise(5000), 2500, 2501, () => size))[0].score);
    expect(scores).toEqual([...new Set(scores)].sort((a, b) => a - b));
  });

  it("is lower while a recording settles than later on", () => {
    const scoreAt = (first) =>
      eventsIn(
        changed(cycle(8000), first, first + 40, (value) => value / 2),
        { k: 1 },
      )[0].score;
    expect(scoreAt(80) / scoreAt(4080)).toBeLessThan(0.5);
  });

  it("is the same without WebAssembly", () => {
    expect(withScalarKernel(() => eventsIn(faulty, { k: 5 }))).toEqual(eventsIn(faulty, { k: 5 }));
  });

  it("does not limit k, unless a threshold is given too", () => {
    const events = eventsIn(faulty, { k: 60 });
    expect(events.map(({ score }) => score)).toEqual(events.map(({ score }) => score).sort((a, b) => b - a));
    expect([events.length, events.filter(({ score }) => score >= 1).length]).toEqual([60, 1]);
    expect(extents(events).every(([start], i, all) => i === 0 || start > all[i - 1][1])).toBe(true);
    expect(eventsIn(faulty, { k: 60, threshold: 1 })).toHaveLength(1);
    expect(eventsIn(faulty, { threshold: events[0].score + 0.1 })).toEqual([]);
  });
});

describe("faults that recur", () => {
  it("are both found where they are exactly alike", () => {
    const values = cycle(8000);
    const reversed = changed(values, 2400, 2440, (value) => -value);
    reversed.copyWithin(5560, 2360, 2480);
    const found = extents(eventsIn(reversed));
    expect(found.map(([start, end]) => Math.round((start + end) / 2 / 100))).toEqual([24, 56]);
  });

  it("are all found where six come at odd times", () => {
    const rows = [900, 2100, 2950, 7000, 11_111, 18_000];
    const values = noise(20_000).map((value, row) => (rows.includes(row) ? 40 : value));
    expect(extents(eventsIn(values))).toEqual(rows.map((row) => [row, row]));
  });

  it("stay apart, and hide no other, where they are wild", () => {
    const values = changed(noise(60_000), 40_000, 40_300, (value) => value + 3);
    values[10_000] = values[14_000] = -1e30;
    const [first, second, shift, ...others] = extents(eventsIn(values));
    expect([first, second, others]).toEqual([[10_000, 10_000], [14_000, 14_000], []]);
    expect(Math.max(Math.abs(shift[0] - 40_000), Math.abs(shift[1] - 40_299))).toBeLessThan(20);
  });
});

it("a coarse reading that drops to 0 is no flag", () => {
  const values = noise(5000).map((value, row) => (row >= 3000 && row < 3100 ? 0 : 32 + Number(value > 0)));
  expect(extents(eventsIn(values))).toEqual([[3000, 3099]]);
});

it("reports a level that never comes back where it began", () => {
  const [event, ...others] = eventsIn(changed(noise(5000), 4000, 5000, (value) => value + 20));
  expect([event.start, event.end, others]).toEqual([4000, 4015, []]);
  expect(event.description).toMatch(/^x rose to 2\d.* and did not come back$/);
});

describe("with normal rows", () => {
  const normal = createSeries({ channels: { x: noise(3000, 2) } });

  it("an event lasts as long as the fault, even if that is most of the recording", () => {
    expect(
      extents(
        eventsIn(
          changed(noise(5000), 500, 5000, (value) => value + 20),
          { normal },
        ),
      ),
    ).toEqual([[500, 4999]]);
  });

  it("a fault counts however often it occurs", () => {
    const values = noise(6000).map((value, row) => (row % 200 === 100 ? 30 : value));
    expect(eventsIn(values)).toEqual([]);
    expect(extents(eventsIn(values, { normal }))).toEqual(
      Array.from({ length: 30 }, (_, i) => [100 + 200 * i, 100 + 200 * i]),
    );
  });

  it("what happened once among them is no fault", () => {
    const withStart = (seed) => changed(noise(3000, seed), 1000, 1050, (value) => value + 15);
    expect(eventsIn(withStart(1), { normal: createSeries({ channels: { x: withStart(2) } }) })).toEqual([]);
  });

  it.each(["drift", "walk", "shifts", "weeks"])("%s that goes on from them is none either", (name) => {
    const values = soundSignal(name, 20_000, 5);
    expect(
      eventsIn(values.subarray(4101), { normal: createSeries({ channels: { x: values.subarray(0, 4101) } }) }),
    ).toEqual([]);
  });

  it("a channel that drifted in them is still judged long after", () => {
    const wandering = createSeries({
      channels: { x: noise(400, 2).map((value, row) => value + 3 * Math.sin(row / 40)) },
    });
    const values = changed(noise(60_000), 50_000, 55_000, (value) => value + 400);
    expect(extents(eventsIn(values, { normal: wandering }))).toEqual([[50_000, 54_999]]);
  });

  it("a long fault is put down to its own channel, and not to a spike in another", () => {
    const good = createSeries({ channels: { x: noise(400, 2), y: noise(400, 3) } });
    const channels = {
      x: changed(noise(800), 300, 301, () => 16),
      y: changed(noise(800, 4), 200, 600, (value) => value - 4),
    };
    const [event] = detectEvents(createSeries({ channels }), { normal: good });
    expect(event).toMatchObject({
      kind: "level",
      channels: [{ name: "y" }, { name: "x" }],
      description: expect.stringMatching(/^y fell/),
    });
  });

  it("each group meets its own, and channels are found by name", () => {
    const device = Array.from({ length: 4000 }, (_, row) => (row % 2 ? "warm" : "cold"));
    const plant = (seed, warm) => noise(4000, seed).map((value, row) => value + (row % 2 ? warm : 0));
    const good = createSeries({
      channels: { other: noise(4000, 9), x: plant(2, 50), y: noise(4000, 3) },
      by: { device },
    });
    const today = createSeries({ channels: { y: noise(4000, 4), x: plant(1, 0) }, by: { device } });
    expect(detectEvents(today, { normal: good })).toMatchObject([
      { group: "warm", start: 1, end: 3999, channels: [{ name: "x" }] },
    ]);
  });

  it("too few of them are refused", () => {
    expect(() => eventsIn(noise(500), { normal: createSeries({ channels: { x: noise(20) } }) })).toThrow(
      /too few.*20 rows/,
    );
  });
});

describe("channels of other kinds", () => {
  it("one that has a value in every tenth row is judged on those", () => {
    const slow = changed(noise(20_000), 12_000, 13_000, () => 0.5).map((value, row) =>
      row % 10 === 0 ? value : Number.NaN,
    );
    const [event, ...others] = detectEvents(createSeries({ channels: { quick: noise(20_000, 2), slow } }));
    expect([event.kind, event.channels[0].name, others]).toEqual(["flat", "slow", []]);
    expect(Math.max(Math.abs(event.start - 12_000), Math.abs(event.end - 12_990))).toBeLessThan(100);
  });

  it("one that lacks values at random still has its faults found", () => {
    const random = seededRandom(1);
    const values = changed(noise(10_000), 6000, 6300, (value) => value + 2).map((value) =>
      random.uniform() < 0.1 ? Number.NaN : value,
    );
    expect(eventsIn(values)).toMatchObject([{ kind: "level", start: expect.closeTo(6000, -2.3) }]);
  });

  it("an angle may pass north", () => {
    const heading = noise(5000).map((value, row) => (330 + row / 100 + value) % 360);
    expect(eventsIn(heading, {}, { angles: ["x"] })).toEqual([]);
    expect(
      eventsIn(
        changed(heading, 1000, 1001, () => 90),
        {},
        { angles: ["x"] },
      ),
    ).toMatchObject([{ start: 1000, description: expect.stringContaining("to 90") }]);
  });

  it("a log channel is judged by its ratios, and described by its values", () => {
    const pressure = noise(5000).map((value) => 1e-6 * Math.exp(value));
    expect(
      eventsIn(
        changed(pressure, 900, 901, () => 1e-12),
        {},
        { log: ["x"] },
      ),
    ).toMatchObject([
      {
        start: 900,
        description: expect.stringMatching(/^x dropped to 1e-12, where it is usually [\d.]+e-7 to 0\.00000\d+$/),
      },
    ]);
  });
});

describe("a call", () => {
  const series = createSeries({ channels: { x: noise(50_000) } });

  it("takes series of a few rows", () => {
    for (const rows of [1, 2, 3, 17, 70]) expect(eventsIn(noise(rows))).toEqual([]);
  });

  it("reports its progress, and stops at a signal", async () => {
    const stop = new AbortController();
    const stages = [];
    const onProgress = ({ stage }) => {
      stages.push(stage);
      if (stage === "judging") stop.abort(new Error("Enough."));
    };
    await expect(detectInNode(series, { onProgress, signal: stop.signal })).rejects.toThrow("Enough.");
    expect([...new Set(stages)]).toEqual(["learning", "judging"]);
  });

  it.each([
    [{ k: 0 }, /k must be a whole number/],
    [{ threshold: -1 }, /threshold must be/],
    [{ length: 5 }, /Unknown option/],
    [{ channels: ["y"] }, /channels lists "y"/],
    [{ normal: [1, 2] }, /normal series must come from createSeries/],
  ])("refuses %o", (options, message) => {
    expect(() => detectEvents(series, options)).toThrow(message);
  });
});
