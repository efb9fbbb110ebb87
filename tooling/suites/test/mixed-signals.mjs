// Tables with every kind of signal, and a reconstruction of them that shares no code with the packages.
import { seededRandom } from "@mrpyca-tooling/testkit";

const KINDS = [
  {},
  { hold: true },
  { period: 360 },
  { period: 24 },
  { log: true },
  { hold: true, period: 360 },
  { hold: true, log: true },
];

/** A walk with rests and jumps, in the channel's own kind of values. */
function sourceOf(kind, random) {
  const step = [0.02, 0.3, 2][random.below(3)];
  const drift = [0, 0, 1.3][random.below(3)];
  const resting = [0, 0.8][random.below(2)];
  let level = random.normal();
  return () => {
    if (random.uniform() >= resting) level += drift + step * random.normal() * (random.below(20) === 0 ? 10 : 1);
    if (kind.log) return Number(Math.exp(level / 8).toPrecision(5));
    if (!kind.period) return Number(level.toFixed(2));
    return Number((((((level / 12) % 1) + 1) % 1) * kind.period).toFixed(1));
  };
}

function missingOf(random) {
  const pattern = random.below(6);
  const period = 2 + random.below(3);
  let silent = false;
  return (row) => {
    if (random.below(silent ? 4 : 15) === 0) silent = !silent;
    return [silent, row % period > 0, random.below(5) === 0][pattern] ?? false;
  };
}

function sensorRows(device, kinds, timed, random) {
  const sources = kinds.map((kind) => sourceOf(kind, random));
  const missing = kinds.map(() => missingOf(random));
  const irregular = random.below(3) === 0;
  let time = random.below(5);
  let mode = "RUN";
  return Array.from({ length: 2 + random.below(90) }, (_, row) => {
    time += random.below(30) === 0 ? 500 : 1 + (irregular ? random.below(9) : 0);
    if (random.below(12) === 0) mode = ["RUN", "IDLE", "FAULT"][random.below(3)];
    const values = sources.map((next, c) => [next(), Number.NaN][Number(missing[c](row) && row !== 0)]);
    return { device, time: timed ? time : undefined, mode, values };
  });
}

/** `rows` are in the order of the file, and `options` say how to read it. */
export function mixedTable(seed) {
  const random = seededRandom(seed);
  const kinds = Array.from({ length: 1 + random.below(3) }, () => KINDS[random.below(KINDS.length)]);
  const names = kinds.map((_, c) => `v${c}`);
  const timed = random.below(4) > 0;
  const devices = ["north", "south", "west"].slice(0, 1 + random.below(3));
  let rows = devices.flatMap((device) => sensorRows(device, kinds, timed, random).map((row, i) => ({ ...row, i })));
  if (random.below(2) === 0) rows.sort((a, b) => (a.time ?? a.i) - (b.time ?? b.i));
  if (timed && random.below(4) === 0) rows.reverse();
  rows = rows.map((row, position) => ({ ...row, position, time: row.time ?? position }));

  const lineOf = ({ time, device, mode, values }) => [
    ...(timed ? [time] : []),
    device,
    mode,
    ...values.map((value) => (Number.isNaN(value) ? "" : value)),
  ];
  const lines = [[...(timed ? ["time"] : []), "device", "mode", ...names], ...rows.map(lineOf)];
  const options = {
    by: "device",
    states: "mode",
    hold: names.filter((_, c) => kinds[c].hold),
    log: names.filter((_, c) => kinds[c].log),
    angles: names.flatMap((name, c) => (kinds[c].period ? `${name}=${kinds[c].period}` : [])),
  };
  const limits = kinds.map(({ log, period = 20 }) => [0, 0.01, 0.05, 0.3][random.below(4)] * (log ? 1 : period));
  return { text: `${lines.map((cells) => cells.join()).join("\n")}\n`, rows, kinds, names, timed, options, limits };
}

/** The rows of a written table, in the shape that `mixedTable` gives. */
export function parseKept(text, { names, timed }) {
  const [header, ...lines] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => {
    const cell = (name) => cells[header.indexOf(name)];
    const values = names.map((name) => Number.parseFloat(cell(name)));
    return { device: cell("device"), mode: cell("mode"), time: Number(cell(timed ? "time" : "row")), values };
  });
}

function shortWay(turn, period) {
  return ((((turn + period / 2) % period) + period) % period) - period / 2;
}

/** From the kept rows of one sensor, in order of time. */
export function rebuiltAt(kept, channel, kind, time) {
  const vertices = kept.filter(({ values }) => !Number.isNaN(values[channel]));
  const before = vertices.findLast((row) => row.time <= time);
  const after = vertices.find((row) => row.time >= time);
  const [from, to] = [before, after].map(({ values }) => values[channel]);
  if (kind.hold || before === after) return from;
  const along = (time - before.time) / (after.time - before.time);
  if (kind.log) return Math.exp(Math.log(from) + along * (Math.log(to) - Math.log(from)));
  return from + along * (kind.period ? shortWay(to - from, kind.period) : to - from);
}

export function errorOf(kind, value, rebuilt) {
  if (kind.log) return Math.max(value / rebuilt, rebuilt / value) - 1;
  return Math.abs(kind.period ? shortWay(value - rebuilt, kind.period) : value - rebuilt);
}
