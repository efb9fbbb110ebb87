// Made-up plants as plain rows, and each way in which those can be held.
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { seededRandom } from "@mrpyca-tooling/testkit";
import { batchOf } from "../../store/src/archive/batch.js";
import { POINTER_AT, pointerTo } from "../../store/src/archive/container.js";
import { sliceRows } from "../../store/src/archive/rows.js";
import { Output } from "../../store/src/archive/write/output.js";
import { Packer } from "../../store/src/archive/write/packer.js";
import { joinBytes } from "../../store/src/join-bytes.js";

export const CHANNELS = ["temp", "flow", "valve", "wind"];
/** Shortly before the clocks change: in Europe, both ways; on Lord Howe Island, by half an hour; and in Chile, at midnight. */
const STARTS = ["2024-03-30T09:17:05Z", "2024-10-26T11:00:00Z", "2024-04-06T02:30:00Z", "2024-09-07T15:59:59Z"];
export const ZONES = [
  undefined,
  "Europe/Berlin",
  "Australia/Lord_Howe",
  "America/Santiago",
  "Asia/Kathmandu",
  "-03:30",
];

export function chooser(seed) {
  const random = seededRandom(seed);
  return {
    normal: () => random.normal(),
    between: (low, high) => low + random.uniform() * (high - low),
    chance: (share) => random.uniform() < share,
    pick: (items) => items[Math.floor(random.uniform() * items.length)],
  };
}

/** `gap` is the longest pause that is no outage. Rows are as they are stored, and each knows its number. */
export function makePlant(seed, count, given = {}) {
  const { pick, chance, between, normal } = chooser(seed);
  const form = {
    step: pick([250, 1000, 1000, 10_000]),
    groups: pick([[undefined], [undefined], ["a", "b", "c"]]),
    isUneven: chance(0.25),
    hasLateRows: chance(0.25),
    offset: pick([0, 0, 1e9]),
    ...given,
  };
  const { step, groups, isUneven, offset } = form;
  const start = Date.parse(pick(STARTS));
  const sensors = groups.map((group) => ({ group, time: start, drift: 0, valve: 0, wind: 350, mode: "run", blind: 0 }));
  const rows = [];
  for (let row = 0; row < count; row++) {
    const own = pick(sensors);
    if (chance(3 / count)) own.time += step * pick([3, 50, 5000]);
    own.time += isUneven ? pick([0, 1, step, step, 4 * step]) : step;
    own.drift = 0.9995 * own.drift + 0.05 * normal();
    own.wind = (own.wind + 360 + 3 * normal()) % 360;
    if (chance(0.002)) own.valve = pick([0, 25, 100]);
    if (chance(0.001)) own.mode = pick(["run", "idle", "stop", ""]);
    own.blind = chance(4 / count) ? between(1, count / 30) : own.blind - 1;
    const temp = offset + 70 + 8 * Math.sin((row / count) * 25) + own.drift + 0.1 * normal();
    const flow = own.blind > 0 || chance(0.0002) ? Number.NaN : Math.exp(Math.cos(row / 3000) + 0.01 * normal());
    const { group, time, valve, mode } = own;
    rows.push({ group, time, temp: Number(temp.toFixed(2)), flow, valve, wind: Math.floor(own.wind), mode });
  }
  for (let late = 0; form.hasLateRows && late < 4; late++) {
    const at = Math.floor(between(0, count));
    rows.splice(Math.floor(between(at, count)), 0, ...rows.splice(at, pick([1, 20])));
  }
  for (const [row, own] of rows.entries()) own.row = row;
  return { ...form, rows, gap: 10 * step, statesGap: isUneven || chance(0.5) };
}

export function seriesOf({ rows, groups, gap, statesGap }) {
  const column = (name) => rows.map((row) => row[name]);
  return createSeries({
    channels: Object.fromEntries(CHANNELS.map((name) => [name, column(name)])),
    time: column("time"),
    epochUnit: "ms",
    hold: ["valve"],
    angles: ["wind"],
    states: { mode: column("mode") },
    ...(groups[0] && { by: { unit: column("group") } }),
    ...(statesGap && { maxGap: gap }),
  });
}

export function inVersion2(series) {
  const { schema, rows, isFine } = batchOf(series);
  const packer = new Packer({ schema, output: Output.forNewFile(schema, 2) });
  packer.add(sliceRows(rows, 0), isFine);
  const pointer = pointerTo(packer.commit());
  const bytes = joinBytes(packer.output.take());
  bytes.set(pointer, POINTER_AT);
  return bytes;
}

/** Each way of holding it, by name. */
export async function holdersOf(plant) {
  const series = seriesOf(plant);
  return { series, "version 3": await openArchive(pack(series)), "version 2": await openArchive(inVersion2(series)) };
}

/** Some options that limit a question, with times in ms. */
export function limitsFor({ rows, groups }, { pick, chance, between }) {
  const timeAt = (share) => rows[Math.floor(share * rows.length)].time + pick([0, 0, 100]);
  const period = () => {
    const share = between(0, 0.8);
    const [startTime, endTime] = [share, share + pick([0.001, 0.05, 0.19])].map(timeAt).sort((a, b) => a - b);
    return { startTime, endTime, group: pick([undefined, ...groups]) };
  };
  const first = Math.floor(between(0, rows.length / 2));
  const from = timeAt(between(0, 0.1));
  return {
    ...pick([
      {},
      {},
      {},
      { from, until: Math.max(from, timeAt(between(0.6, 1))) + 1e6 },
      { rows: [first, 2 * first + 9] },
    ]),
    ...(chance(0.3) && { during: Array.from({ length: pick([1, 6]) }, period) }),
    ...(chance(0.15) && { group: pick(groups) }),
  };
}
