import type { EpochUnit } from "@mrpyca/series";

/** Times since 1970 are told by size: 1989 to 2103, in each unit. */
const EPOCH_SECONDS = [6e8, 4.2e9];
const PER_SECOND: [EpochUnit, number][] = [
  ["s", 1],
  ["ms", 1e3],
  ["us", 1e6],
  ["ns", 1e9],
];

export function epochUnitOf(values: readonly number[]): EpochUnit | undefined {
  const middle = values[values.length >> 1];
  return PER_SECOND.find(([, per]) => middle >= EPOCH_SECONDS[0] * per && middle <= EPOCH_SECONDS[1] * per)?.[0];
}
