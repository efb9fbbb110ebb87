// Mining by the definitions, pair by pair. Nothing here imports the code under test.
import { shapeDistance } from "@mrpyca-tooling/testkit";

function deviationOf(values) {
  const shifted = values.map((value) => value - values[0]);
  const mean = shifted.reduce((sum, value) => sum + value) / values.length;
  return Math.sqrt(shifted.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
}

/** The windows that take part. Normalising rounds a squared distance by a small share of `energy`. */
function windowsOf({ channels, breaks = [] }, { length, normalize = true, minSpread = 0 }) {
  const windows = [];
  for (let start = 0; start + length <= channels[0].length; start++) {
    const rows = channels.map((values) => values.subarray(start, start + length));
    const deviations = rows.map(deviationOf);
    const isBroken = breaks.some((row) => row > start && row < start + length);
    if (isBroken || !deviations.every((deviation) => deviation >= minSpread)) continue;
    const energy = normalize ? length * deviations.filter((deviation) => deviation > 0).length : 0;
    windows.push({ start, rows, energy });
  }
  return windows;
}

/** For each window, all those that may be its neighbour, in order of their starts. */
export function pairsOf(recording, rules, against) {
  const { length, normalize, exclusion = Math.ceil(length / 4) } = rules;
  const others = windowsOf(against ?? recording, rules);
  return windowsOf(recording, rules).map(({ start, rows, energy }) => ({
    start,
    pairs: others
      .filter((other) => against || Math.abs(other.start - start) > exclusion)
      .map((other) => ({
        start,
        neighbor: other.start,
        energy,
        distance: shapeDistance(rows, other.rows, { normalize }),
      })),
  }));
}

/** The first of those whose squared distance times `sign` is least, up to rounding. */
function firstLeast(pairs, sign = 1) {
  const keyOf = ({ distance }) => sign * distance ** 2;
  const best = pairs.reduce((a, b) => (keyOf(b) < keyOf(a) ? b : a), pairs[0]);
  return pairs.find((pair) => keyOf(pair) <= keyOf(best) + 1e-14 * (best.energy + best.distance ** 2));
}

/** Each window with its neighbour, or with none. */
export function profileOf(all) {
  return all.map(({ start, pairs }) => firstLeast(pairs) ?? { start, neighbor: -1, distance: Infinity });
}

export function anomaliesOf(all, { length, k, spacing = length - 1 }) {
  const taken = [];
  let left = profileOf(all).filter(({ neighbor }) => neighbor >= 0);
  while (taken.length < k && left.length > 0) {
    const next = firstLeast(left, -1);
    taken.push(next);
    left = left.filter(({ start }) => Math.abs(start - next.start) > spacing);
  }
  return taken;
}

export function motifsOf(all, { length, k, spacing = length - 1 }, against) {
  const taken = [];
  let left = all.flatMap(({ pairs }) => pairs).filter(({ start, neighbor }) => against || start < neighbor);
  while (taken.length < k && left.length > 0) {
    const next = firstLeast(left);
    const isApart = (row, rows) => rows.every((other) => Math.abs(row - other) > spacing);
    const both = [next.start, next.neighbor];
    taken.push(next);
    left = left.filter(({ start, neighbor }) =>
      against
        ? isApart(start, [next.start]) && isApart(neighbor, [next.neighbor])
        : isApart(start, both) && isApart(neighbor, both),
    );
  }
  return taken;
}
