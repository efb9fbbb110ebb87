// What a chart draws where rows lie far apart.
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { generate } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

const [HOUR, DAY] = [3600, 86_400];
const [noise] = generate("noise", 10_007);
const listOf = (length, make) => Float64Array.from({ length }, (_, row) => make(row));
const archiveOf = (rows, timeAt, more = {}) =>
  openArchive(
    pack(
      createSeries({
        channels: { v: listOf(rows, (row) => noise[row % noise.length]) },
        time: listOf(rows, timeAt),
        epochUnit: "s",
        ...more,
      }),
    ),
  );

it.each([5, 40, 90])("draws the equal pauses of %i days all in one way", async (days) => {
  const perDay = 4 * HOUR;
  const archive = await archiveOf(days * perDay, (row) => Math.floor(row / perDay) * DAY + (row % perDay));
  const [{ start, end, hollow, joined }] = (await archive.chart({ width: 800 })).lines;
  const spansPause = [...start.keys()].filter((i) => end[i] - start[i] > DAY / 2);
  const isOpen = [...start.keys()].filter((i) => i > 0 && !joined[i]);
  expect(spansPause.length + isOpen.length).toBe(days - 1);
  expect(spansPause.every((i) => hollow[i] === 1)).toBe(true);
  // Where a pause happens to fall between two buckets, it is open in any case.
  const wereRead = isOpen.filter((i) => (Math.round(start[i] / DAY) * perDay) % 256 !== 0);
  expect(wereRead.length === 0 || spansPause.length === 0).toBe(true);
});

it("gives a slow group beside a quick one as its rows, joined but for its outage", async () => {
  const secondOf = (row) => row - Math.ceil(row / (HOUR + 1));
  const isSlow = (row) => row % (HOUR + 1) === 0 && !(secondOf(row) > 4 * DAY && secondOf(row) < 5 * DAY);
  const rows = 8 * 24 * (HOUR + 1);
  const device = Array.from({ length: rows }, (_, row) => (isSlow(row) ? "slow" : "quick"));
  const archive = await archiveOf(rows, secondOf, { by: { device } });
  const [{ start, min, max, joined }] = (await archive.chart({ width: 800, group: "slow" })).lines;
  const own = [...device.keys()].filter(isSlow);
  expect([[...start], [...min], [...max]]).toEqual([
    own.map(secondOf),
    ...Array(2).fill(own.map((row) => noise[row % noise.length])),
  ]);
  expect([...start].filter((_, i) => !joined[i])).toEqual([0, 5 * DAY]);
});

it("knows an outage from the whole recording, where the rows in view are too few to tell", async () => {
  const archive = await archiveOf(200_005, (row) => (row < 200_000 ? row : (row - 199_990) * DAY), {
    channels: [new Float64Array(200_005)],
  });
  const { rows } = await archive.chart({ from: 11 * DAY, until: 13 * DAY, width: 800 });
  expect([...rows.series.outages].map((row) => rows.rowNumbers[row])).toEqual([200_002, 200_003]);
});
