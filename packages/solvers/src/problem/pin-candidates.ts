// The rows that show what a line cannot: breaks, the ends of channels, changes of state, gaps and outages.
import { type Series, splitGroups } from "@mrpyca/series";
import { channelGaps, isGrouped, stateChanges } from "@mrpyca/series/internal";

/** Rows that are only of use together. */
export interface PinCandidate {
  readonly rows: readonly number[];
  /** Among candidates of its kind, the greater comes first. */
  readonly weight: number;
}

const KINDS = ["breaks", "ends", "changes", "gaps", "outages"] as const;

/** Each list is in order of weight. */
export type PinCandidates = Record<(typeof KINDS)[number], PinCandidate[]>;

export function pinCandidatesOf(series: Series, showGaps: boolean): PinCandidates {
  const candidates = isGrouped(series) ? candidatesOfGroups(series, showGaps) : candidatesOfOne(series, showGaps);
  for (const kind of KINDS) candidates[kind].sort((a, b) => b.weight - a.weight || a.rows[0] - b.rows[0]);
  return candidates;
}

function candidatesOfGroups(series: Series, showGaps: boolean): PinCandidates {
  const candidates: PinCandidates = { breaks: [], ends: [], changes: [], gaps: [], outages: [] };
  for (const { series: part, sourceRows } of splitGroups(series)) {
    const own = candidatesOfOne(part, showGaps);
    for (const kind of KINDS) {
      for (const { rows, weight } of own[kind])
        candidates[kind].push({ rows: rows.map((row) => sourceRows[row]), weight });
    }
  }
  return candidates;
}

function candidatesOfOne(series: Series, showGaps: boolean): PinCandidates {
  const { time = [], breaks, outages } = series;
  return {
    breaks: Array.from(breaks, (row) => ({ rows: [row - 1, row], weight: 0 })),
    ends: channelEnds(series).map((row, i) => ({ rows: [row], weight: -i })),
    changes: changesOf(series),
    gaps: showGaps ? innerGaps(series) : [],
    outages: Array.from(outages, (row) => ({ rows: [row - 1, row], weight: Math.abs(time[row] - time[row - 1]) })),
  };
}

function channelEnds({ channels, stats, rows }: Series): number[] {
  const present = (value: number): boolean => !Number.isNaN(value);
  return channels
    .filter((_, c) => stats[c].missing > 0 && stats[c].missing < rows)
    .flatMap((values) => [values.findIndex(present), values.findLastIndex(present)]);
}

/** Each change, with the one that ends its state again. The rarest states come first, since they say the most. */
function changesOf({ states, direction }: Series): PinCandidate[] {
  return states.flatMap((labels) => {
    const { words, codes } = labels;
    const rowsInState = new Uint32Array(words.length);
    for (const code of codes) rowsInState[code]++;
    const changes = stateChanges(labels, direction);
    return Array.from(changes, (row, i) => ({
      rows: [row, changes[i + direction] ?? row],
      weight: -rowsInState[codes[row]],
    }));
  });
}

/** For each, its two edges and its first missing row. Channels may share a gap. */
function innerGaps(series: Series): PinCandidate[] {
  return series.channels
    .flatMap((_, channel) => channelGaps(series, channel))
    .filter(({ start, end }) => start > 0 && end < series.rows - 1)
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .filter(({ start, end }, i, gaps) => i === 0 || start !== gaps[i - 1].start || end !== gaps[i - 1].end)
    .map(({ start, end }) => ({ rows: [start - 1, start, end + 1], weight: end - start }));
}
