// The definitions of both questions, a row at a time. Nothing here is shared with the package.

const MINUTE = 60_000;
const DAY = 86_400_000;
const formats = new Map();
const offsets = new Map();

function offsetAt(zone, time) {
  if (zone === undefined) return 0;
  if (zone === "-03:30") return -210 * MINUTE;
  const quarter = Math.floor(time / (15 * MINUTE)) * 15 * MINUTE;
  if (!offsets.has(zone + quarter)) {
    if (!formats.has(zone))
      formats.set(zone, new Intl.DateTimeFormat("sv", { timeZone: zone, dateStyle: "short", timeStyle: "medium" }));
    offsets.set(zone + quarter, Date.parse(`${formats.get(zone).format(quarter).replace(" ", "T")}Z`) - quarter);
  }
  return offsets.get(zone + quarter);
}

/** What the times of one bucket have in common. */
const LABELS = {
  "7min": (wall, offset) => `${Math.floor(wall / (7 * MINUTE))} ${offset}`,
  "15min": (wall, offset) => `${Math.floor(wall / (15 * MINUTE))} ${offset}`,
  "1h": (wall, offset) => `${Math.floor(wall / (60 * MINUTE))} ${offset}`,
  "6h": (wall) => Math.floor(wall / (DAY / 4)),
  "1d": (wall) => Math.floor(wall / DAY),
  "1w": (wall) => Math.floor((wall + 3 * DAY) / (7 * DAY)),
  "1mo": (wall) => new Date(wall).getUTCMonth(),
};
export const CALENDARS = Object.keys(LABELS);

function bucketAt(every, zone, time) {
  const label = (at) => LABELS[every](at + offsetAt(zone, at), offsetAt(zone, at));
  const step = every === "7min" ? MINUTE : 15 * MINUTE;
  let start = Math.floor(time / step) * step;
  let end = start + step;
  while (label(start - step) === label(time)) start -= step;
  while (label(end) === label(time)) end += step;
  return { start, end };
}

/** Each group's rows in order of time. */
function sensorsOf({ rows }, only) {
  const groups = [...new Set(rows.map(({ group }) => group))].filter((group) => only === undefined || group === only);
  return groups.map((group) => rows.filter((row) => row.group === group).sort((a, b) => a.time - b.time));
}

function windowsOf({ from = -Infinity, until = Infinity, rows: [first, end] = [0, Infinity], during = [{}] }, group) {
  return during.flatMap(({ startTime = -Infinity, endTime = Infinity, group: own }, period) =>
    own === undefined || own === group
      ? { period, startTime, endTime, from: Math.max(from, startTime), until: Math.min(until, endTime), first, end }
      : [],
  );
}

const isListed = ({ first, end }, { row }) => row >= first && row < end;
const isIn = (window, row) => isListed(window, row) && row.time >= window.from && row.time <= window.until;

/** `where` and `ends` take a row, and what gives a column's value so long before it. */
export function naiveWhen(plant, { where, ends, bridge, least = 0, ...limits }) {
  return sensorsOf(plant, limits.group).flatMap((rows) => {
    const windows = windowsOf(limits, rows[0].group);
    const runs = runsOf(rows, plant.gap, (row) => windows.some((window) => isIn(window, row)), where, ends);
    const joined = [];
    for (const run of runs) {
      const before = joined.at(-1);
      const isBridged =
        before &&
        run.first.time - before.end <= bridge &&
        windows.some((own) => isIn(own, before.last) && isIn(own, run.first));
      if (isBridged) Object.assign(before, { last: run.last, end: run.end });
      else joined.push(run);
    }
    return joined
      .filter(({ first, end }) => end - first.time >= least)
      .map(({ first, last, end }) => ({
        group: first.group,
        start: Math.min(first.row, last.row),
        end: Math.max(first.row, last.row),
        startTime: first.time,
        endTime: last.time,
        seconds: (end - first.time) / 1000,
      }));
  });
}

function runsOf(rows, gap, isAsked, where, ends) {
  const runs = [];
  let open;
  const close = (last, end) => {
    runs.push({ first: open, last, end });
    open = undefined;
  };
  for (const [i, row] of rows.entries()) {
    const before = (name, ms) => valueAt(rows, row.time - ms, gap)?.[name] ?? Number.NaN;
    const holds = isAsked(row) && where(row, before);
    if (open && row.time - rows[i - 1].time > gap) close(rows[i - 1], rows[i - 1].time);
    if (open && (ends ? !isAsked(row) || ends(row, before) : !holds)) close(rows[i - 1], row.time);
    if (holds) open ??= row;
  }
  if (open) close(rows.at(-1), rows.at(-1).time);
  return runs;
}

function valueAt(rows, time, gap) {
  let [low, high] = [-1, rows.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rows[middle].time <= time) low = middle;
    else high = middle;
  }
  return low >= 0 && (rows[low].time === time || rows[high].time - rows[low].time <= gap) ? rows[low] : undefined;
}

/** Every measure of every column, with times in ms. */
export function naiveStats(plant, channels, { every, zone, ...limits }) {
  const results = sensorsOf(plant, limits.group).flatMap((rows) => {
    const windows = windowsOf(limits, rows[0].group);
    const byPeriod = limits.during && !every;
    return (byPeriod ? windows.map((window) => [window]) : [windows]).flatMap((own) =>
      partsOf(rows, own, every, zone).map(({ bucket, members }) => ({
        period: byPeriod ? own[0].period + 1 : undefined,
        group: rows[0].group,
        startTime: byPeriod ? own[0].startTime : (bucket?.start ?? rows[members[0]].time),
        endTime: byPeriod ? own[0].endTime : rows[members.at(-1)].time,
        rows: members.length,
        ...measure(rows, members, linesOf(rows, members, own, bucket, plant.gap), own, channels),
      })),
    );
  });
  return results.sort((a, b) => (a.period ?? 0) - (b.period ?? 0));
}

function partsOf(rows, windows, every, zone) {
  const parts = [];
  for (const [i, row] of rows.entries()) {
    if (!windows.some((window) => isIn(window, row))) continue;
    if (parts.length === 0 || row.time >= parts.at(-1).bucket?.end)
      parts.push({ bucket: every && bucketAt(every, zone, row.time), members: [] });
    parts.at(-1).members.push(i);
  }
  return parts;
}

/** The parts of the lines that touch a member, as far as they lie in the bucket and in a window that has one of their rows. */
function linesOf(rows, members, windows, { start = -Infinity, end = Infinity } = {}, gap = Infinity) {
  const lines = [];
  for (const i of new Set(members.flatMap((own) => [own, own + 1]))) {
    const [a, b] = [rows[i - 1], rows[i]];
    if (!a || !b || b.time - a.time > gap) continue;
    const touching = windows.filter((own) => isListed(own, a) && isListed(own, b) && (isIn(own, a) || isIn(own, b)));
    let reached = Math.max(a.time, start);
    for (const { from, until } of touching.sort((one, other) => one.from - other.from || 0)) {
      const [early, late] = [Math.max(reached, from), Math.min(b.time, end, until)];
      if (late > early) lines.push({ a, b, early, late });
      reached = Math.max(reached, late);
    }
  }
  return lines;
}

/** Each term is first brought near 0, and so is exact enough. */
const sumOf = (terms) => terms.reduce((sum, term) => sum + term, 0);

function measure(rows, members, lines, windows, channels) {
  const seconds = {};
  for (const { a, early, late } of lines) seconds[a.mode] = (seconds[a.mode] ?? 0) + (late - early) / 1000;
  const isChange = (i) => i > 0 && rows[i].mode !== rows[i - 1].mode && windows.some((own) => isIn(own, rows[i - 1]));
  return {
    channels: Object.fromEntries(
      channels.map((name) => [
        name,
        figuresOf(
          name,
          members.map((i) => rows[i][name]),
          lines,
        ),
      ]),
    ),
    states: { mode: { changes: members.filter(isChange).length, seconds } },
  };
}

function figuresOf(name, all, allLines) {
  const values = all.filter((value) => !Number.isNaN(value));
  const sorted = Float64Array.from(values).sort();
  const count = values.length;
  const base = values[0] ?? 0;
  const above = sumOf(values.map((value) => value - base)) / count;
  const quantile = (share) => {
    const rank = share * (count - 1);
    return sorted[Math.floor(rank)] + (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)]) * (rank % 1);
  };
  const lines = allLines.filter(({ a, b }) => !Number.isNaN(a[name] + b[name]));
  const rise = ({ a, b }) => (name === "valve" ? 0 : b[name] - a[name]);
  const risen = (line, by) => (by * ((line.early + line.late) / 2 - line.a.time)) / (line.b.time - line.a.time);
  const covered = sumOf(lines.map(({ early, late }) => late - early));
  const area = sumOf(lines.map((line) => (line.a[name] - base + risen(line, rise(line))) * (line.late - line.early)));
  return {
    count,
    min: sorted[0],
    max: sorted.at(-1),
    mean: base + above,
    sum: count * (base + above),
    std: Math.sqrt(sumOf(values.map((value) => (value - base - above) ** 2)) / count),
    first: values[0],
    last: values.at(-1),
    median: quantile(0.5),
    p95: quantile(0.95),
    integral: count + covered > 0 ? (base * covered + area) / 1000 : undefined,
    timeMean: base + area / covered,
    ...(name === "wind" && circular(values, lines)),
  };
}

const RADIANS = Math.PI / 180;

function circular(values, lines) {
  const resultant = (terms) =>
    [Math.cos, Math.sin].map((part) => sumOf(terms.map(([angle, weight]) => weight * part(angle * RADIANS))));
  const directionOf = ([x, y]) => (x === 0 && y === 0 ? undefined : (Math.atan2(y, x) / RADIANS + 360) % 360);
  const byRow = resultant(values.map((value) => [value, 1]));
  // Gauss's rule with three points.
  const points = [
    [0.5 - Math.sqrt(0.15), 5 / 18],
    [0.5, 8 / 18],
    [0.5 + Math.sqrt(0.15), 5 / 18],
  ];
  const byTime = resultant(
    lines.flatMap(({ a, b, early, late }) => {
      const turn = ((b.wind - a.wind + 540) % 360) - 180;
      return points.map(([at, weight]) => [
        a.wind + (turn * (early - a.time + at * (late - early))) / (b.time - a.time),
        weight * (late - early),
      ]);
    }),
  );
  const std = Math.sqrt(-2 * Math.log(Math.min(1, Math.hypot(...byRow) / values.length))) / RADIANS;
  return { mean: directionOf(byRow), std, timeMean: directionOf(byTime), integral: undefined };
}
