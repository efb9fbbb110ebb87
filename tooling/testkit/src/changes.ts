// Recordings with labelled change points or classes, how results are scored against those, and an exact search for levels.
import { readFileSync } from "node:fs";
import { isSetAside } from "./labelled.js";
import { referencePath } from "./reference.js";

export interface Segmented {
  readonly path: string;
  readonly rows: number;
  /** For each person who labelled it, the first row of each regime but the first. */
  readonly changes: readonly (readonly number[])[];
  /** It took no part in choosing the defaults. */
  readonly isSetAside: boolean;
}

export const CHANGE_FILES: readonly string[] = ["labelled/tssb/labels.json", "labelled/tcpd/labels.json"];

export function segmentedFiles(set: "tssb" | "tcpd"): Segmented[] {
  const labels: Record<string, Pick<Segmented, "rows" | "changes">> = JSON.parse(
    readFileSync(referencePath(`labelled/${set}/labels.json`), "utf8"),
  );
  const names = Object.keys(labels).sort();
  return names.map((name) => ({
    ...labels[name],
    path: referencePath(`labelled/${set}/${name}`),
    isSetAside: isSetAside(name, names),
  }));
}

/** Each true regime's best overlap with a found one, as intersection over union, averaged by length and over the labellers. */
export function covering({ rows, changes }: Pick<Segmented, "rows" | "changes">, starts: readonly number[]): number {
  const spansOf = (firsts: readonly number[]): number[][] => firsts.map((first, k) => [first, firsts[k + 1] ?? rows]);
  let sum = 0;
  for (const [first, end] of changes.flatMap((own) => spansOf([0, ...own]))) {
    const overlaps = spansOf(starts).map(
      ([a, b]) => (Math.min(end, b) - Math.max(first, a)) / (Math.max(end, b) - Math.min(first, a)),
    );
    sum += (end - first) * Math.max(...overlaps);
  }
  return sum / rows / changes.length;
}

/** The sets of the UCR archive that clusters are scored on, each with its two files. The last two were set aside. */
export const CLUSTER_SETS: readonly { name: string; files: string[]; isSetAside: boolean }[] = [
  ["ACSF1", "ts"],
  ["ArrowHead", "tsv"],
  ["HouseTwenty", "tsv"],
  ["ItalyPowerDemand", "ts"],
  ["Rock", "tsv"],
  ["GunPoint", "ts"],
  ["OSULeaf", "ts"],
].map(([name, extension], i) => ({
  name,
  files: ["TRAIN", "TEST"].map((part) => `ucr/${name}_${part}.${extension}`),
  isSetAside: i >= 5,
}));

/** Hubert and Arabie's: 1 where two ways to sort some items agree on every pair, and about 0 by chance. */
export function adjustedRandIndex(one: readonly unknown[], other: readonly unknown[]): number {
  const pairsIn = (labels: readonly unknown[]): number => {
    const sizes = new Map<unknown, number>();
    for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
    return [...sizes.values()].reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
  };
  const both = pairsIn(one.map((label, i) => `${label} ${other[i]}`));
  const expected = (pairsIn(one) * pairsIn(other)) / ((one.length * (one.length - 1)) / 2);
  return (both - expected) / ((pairsIn(one) + pairsIn(other)) / 2 - expected);
}

/** The cost of rows `first` up to `end` as one regime of level, as docs/regimes.md defines it. No value may be missing. */
export function levelCost(channels: readonly Float64Array[]): (first: number, end: number) => number {
  const rows = channels[0].length;
  const floor = Math.max(2 / rows, 1e-4);
  const running = channels.map((values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / rows;
    const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / rows);
    const [sums, squares] = [new Float64Array(rows + 1), new Float64Array(rows + 1)];
    for (const [row, value] of values.entries()) {
      sums[row + 1] = sums[row] + (value - mean) / deviation;
      squares[row + 1] = squares[row] + ((value - mean) / deviation) ** 2;
    }
    return { sums, squares };
  });
  return (first, end) => {
    const count = end - first;
    let cost = 0;
    for (const { sums, squares } of running) {
      const variance = (squares[end] - squares[first]) / count - ((sums[end] - sums[first]) / count) ** 2;
      cost += count * Math.log(1 + Math.max(0, variance) / floor);
    }
    return cost;
  };
}

/** By count of regimes up to `most`: the least cost over every way to cut the rows. */
export function leastCosts(
  cost: (first: number, end: number) => number,
  rows: number,
  most: number,
  minLength: number,
): number[] {
  const least = Array.from({ length: most + 1 }, () => new Float64Array(rows + 1).fill(Number.POSITIVE_INFINITY));
  least[0][0] = 0;
  const costs = new Float64Array(rows);
  for (let end = minLength; end <= rows; end++) {
    for (let first = 0; first <= end - minLength; first++) costs[first] = cost(first, end);
    for (let count = 1; count <= most; count++) least[count][end] = leastSum(least[count - 1], costs, end - minLength);
  }
  return least.map((own) => own[rows]);
}

function leastSum(one: Float64Array, other: Float64Array, last: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i <= last; i++) if (one[i] + other[i] < least) least = one[i] + other[i];
  return least;
}
