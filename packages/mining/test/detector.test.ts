import { createDetector, detectEvents } from "@mrpyca/mining";
import { createSeries } from "@mrpyca/series";
import { plantFault, seededRandom, soundPlant, soundSignal } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

const sliced = (columns, first, end) =>
  columns && Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.slice(first, end)]));

/** `sizeOf` gives the rows of each batch. */
function followed({ channels, time, by, ...rest }, options = {}, sizeOf = () => 1000) {
  const detector = createDetector(options);
  const rows = Object.values(channels)[0].length;
  const notices = [];
  for (let first = 0, end = 0; first < rows; first = end) {
    end = Math.min(rows, first + sizeOf());
    const batch = { channels: sliced(channels, first, end), time: time?.slice(first, end), by: sliced(by, first, end) };
    notices.push(...detector.push(createSeries({ ...batch, ...rest })));
  }
  return [...notices, ...detector.finish()];
}

const ends = (notices) => notices.filter(({ status }) => status === "end");
const noise = (rows, seed = 1) => soundSignal("noise", rows, seed);

function troubledPlant() {
  const channels = soundPlant(7000, 3);
  plantFault(channels.voltage, "spike", 2500, 1);
  plantFault(channels.current, "relation", 3500, 300);
  plantFault(channels.speed, "flat", 5500, 100);
  channels.level.fill(Number.NaN, 4400, 4470);
  return { channels, time: Array.from({ length: 7000 }, (_, row) => row + (row >= 4800 ? 900 : 0)) };
}

describe("a detector", () => {
  const plant = troubledPlant();
  const notices = followed(plant);

  it("tells of each fault soon after it begins, and again once it has ended", () => {
    expect(notices.map(({ status, id }) => `${status} ${id}`)).toEqual(
      [1, 2, 3].flatMap((id) => [`begin ${id}`, `end ${id}`]),
    );
    expect(ends(notices)).toMatchObject([
      { kind: "spike", start: 2500, end: 2500 },
      { kind: "relation", start: expect.closeTo(3500, -2), end: expect.closeTo(3800, -2) },
      { kind: "flat", startTime: expect.closeTo(6400, -1.5), endTime: expect.closeTo(6500, -1.5) },
    ]);
    expect(ends(notices).map(({ channels }) => channels[0].name)).toEqual(["voltage", "current", "speed"]);
    const delays = [2500, 2500, 3500, 3799, 5500, 5599].map((row, i) => notices[i].row - row);
    expect(delays.map((delay, i) => delay >= 0 && delay < (i % 2 ? 150 : 40))).toEqual(Array(6).fill(true));
  });

  it("says the same however the rows are cut into batches", () => {
    const random = seededRandom(1);
    expect(followed(plant, {}, () => 7000)).toEqual(notices);
    expect(followed(plant, {}, () => 1 + random.below(random.below(3) === 0 ? 3 : 90))).toEqual(notices);
  });

  it("needs no row after the one at which it speaks", () => {
    for (const [i, { row }] of notices.entries()) {
      const soFar = createSeries({ channels: sliced(plant.channels, 0, row + 1), time: plant.time.slice(0, row + 1) });
      expect(createDetector().push(soFar)).toEqual(notices.slice(0, i + 1));
    }
  });

  it("finds the rows that a whole recording gives, against normal ones", () => {
    const normal = createSeries({ channels: { x: noise(400, 2) } });
    const x = noise(3000).map((value, row) => value + (row >= 700 && row < 1900 ? 12 : 0));
    const [whole] = detectEvents(createSeries({ channels: { x } }), { normal });
    expect([whole.start, whole.end]).toEqual([700, 1899]);
    expect(ends(followed({ channels: { x } }, { normal }))).toMatchObject([{ start: 700, end: 1899, kind: "level" }]);
  });

  it("keeps the start of an event that outlasts all its memory of rows", () => {
    const normal = createSeries({ channels: { x: noise(400, 2) } });
    const x = noise(80_000).map((value, row) => value + (row >= 700 ? 50 : 0));
    const time = BigInt64Array.from(x, (_, row) => 1_700_000_000_000_000_001n + 1000n * BigInt(row));
    expect(ends(followed({ channels: { x }, time }, { normal }, () => 30_000))).toMatchObject([
      { start: 700, end: 79_999, startTime: time[700], endTime: time[79_999] },
    ]);
  });

  it("takes a lasting change for usual in the end, and sees the next fault", () => {
    const x = noise(30_000).map((value, row) => value + (row >= 10_000 ? 20 : 0));
    x[25_000] = 60;
    expect(ends(followed({ channels: { x } }))).toMatchObject([
      { start: 10_000, kind: "level" },
      { start: 25_000, end: 25_000 },
    ]);
  });

  it("watches each group by its own rows, also one that joins late", () => {
    const device = Array.from({ length: 9000 }, (_, row) => (row > 3000 && row % 3 === 0 ? "new" : "old"));
    const x = noise(9000).map((value, row) => (device[row] === "new" ? 500 + value : value));
    x[7500] = 0;
    expect(ends(followed({ channels: { x }, by: { device } }))).toMatchObject([
      { group: "new", start: 7500, end: 7500 },
    ]);
  });

  it("sees an outage that falls between two batches", () => {
    const x = soundSignal("cycle", 9000, 2).filter((_, row) => row < 6000 || row >= 6041);
    const time = Array.from(x, (_, row) => row + (row >= 6000 ? 41 : 0));
    expect(followed({ channels: { x }, time })).toEqual([]);
    expect(followed({ channels: { x } })).toHaveLength(2);
  });

  it("refuses a batch of other columns, and goes on", () => {
    const detector = createDetector();
    detector.push(createSeries({ channels: { x: noise(2000) } }));
    expect(() => detector.push(createSeries({ channels: { y: [1] } }))).toThrow(
      'The batch at row 2000 has the channels "y" and no times, but the first had the channels "x" and no times.',
    );
    expect(detector.push(createSeries({ channels: { x: [0, 99] } }))).toMatchObject([{ status: "begin", row: 2001 }]);
  });
});
