// The row at which one shape gives way to another. Each window near the boundary votes for the side where its neighbours lie.
import type { Span } from "../model.js";
import type { Links } from "./graph.js";
import { scatteredRows, type Windows } from "./windows.js";

export interface Voter {
  readonly windows: Windows;
  readonly links: Links;
}

/** So many windows vote at most, among so many of each side. Each has this many votes. */
const MOST = { voters: 768, ofEachSide: 768, votes: 3 };
/** A side gives its windows from at most this many of their lengths next to the boundary. */
const NEAR_LENGTHS = 400;

/** The best row of `zone`, which lies within `both`. It is `at` unless another is better. */
export function settleByVote(voters: readonly Voter[], both: Span, zone: Span, at: number): number {
  const [first, end] = zone;
  const leanings = new Float64Array(end - first);
  for (const voter of voters) addVotes(voter, both, zone, at, leanings);
  let [best, most, sum] = [first, 0, 0];
  for (let row = first + 1; row <= end; row++) {
    sum += leanings[row - 1 - first];
    if (sum > most || (sum === most && row <= at)) [best, most] = [row, sum];
  }
  return best;
}

/** Each row of the zone leans to the first side by the votes of the window whose middle it is. */
function addVotes({ windows, links }: Voter, both: Span, [first, end]: Span, at: number, leanings: Float64Array): void {
  const { view } = links;
  const half = view.length / 2;
  const near = NEAR_LENGTHS * view.length;
  const [early, late] = [Math.min(first, at - half) - half, Math.max(end, at + half) - half];
  const sides = [
    [Math.max(both[0], early - near), early],
    [late, Math.min(both[1] - view.length, late + near)],
  ];
  // A side with more windows would win more votes.
  const count = Math.min(MOST.ofEachSide, ...sides.map(([from, to]) => to + 1 - from));
  if (count < Math.min(2 * view.length, MOST.ofEachSide)) return;
  const among = Uint32Array.from(sides.flatMap(([from, to]) => [...scatteredRows(from, to, count)]));
  const starts = scatteredRows(first - half, end - 1 - half, MOST.voters);
  const weight = (links.weight * links.from.length) / starts.length;
  for (const [i, middle] of windows.neighbors(view, starts, among, MOST.votes).entries()) {
    if (middle >= 0) leanings[starts[Math.floor(i / MOST.votes)] + half - first] += middle < at ? weight : -weight;
  }
}
