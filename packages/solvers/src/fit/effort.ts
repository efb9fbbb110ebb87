/** How hard `simplify` searches. Each step up takes about three to eight times as long. */
export type Effort = "low" | "medium" | "high";

export const EFFORTS: readonly Effort[] = ["low", "medium", "high"];

/** One round of refinement. */
export interface Round {
  /** Alternatives offered for each vertex. */
  readonly cells: number;
  /** Each is the best of this many rows. */
  readonly triesPerCell: number;
  /** The share of the segment on either side of a vertex that they come from. */
  readonly reach: number;
  /** Whether the reserve competes too, which lets vertices move to features that the path ignores. */
  readonly reserve: boolean;
  /** How many of the current segments a new one may span. */
  readonly lookback: number;
}

/** Counts are per segment. Time follows candidates × lookback; error falls with both. */
export interface Plan {
  readonly landmarks: number;
  readonly shortlist: number;
  readonly reserve: number;
  /** Up to this many rows, one search over all of them is both quicker and better than rounds over some. */
  readonly everyRow: number;
  readonly lookback: number;
  readonly rounds: readonly Round[];
  /** Fewer segments than this are searched more densely, for about the time that this many would take. */
  readonly leastWork: number;
}

const WIDE: Round = { cells: 8, triesPerCell: 4, reach: 0.5, reserve: true, lookback: 2.9 };
const DENSE: Round = { cells: 24, triesPerCell: 5, reach: 0.5, reserve: true, lookback: 3 };
const NARROW: Round = { cells: 7, triesPerCell: 8, reach: 0.1, reserve: false, lookback: 1.9 };
const QUICK: Round = { cells: 4, triesPerCell: 5, reach: 0.25, reserve: false, lookback: 1.5 };

const PLANS: Record<Effort, Plan> = {
  low: { landmarks: 8, shortlist: 5, reserve: 2, everyRow: 10, lookback: 2, rounds: [QUICK], leastWork: 100 },
  medium: {
    landmarks: 11,
    shortlist: 6.5,
    reserve: 2.4,
    everyRow: 24,
    lookback: 1.9,
    rounds: [WIDE, NARROW],
    leastWork: 700,
  },
  high: {
    landmarks: 48,
    shortlist: 30,
    reserve: 8,
    everyRow: 60,
    lookback: 3,
    rounds: [DENSE, DENSE, DENSE, WIDE, NARROW],
    leastWork: 1000,
  },
};

/** Time grows as density squared times lookback, so these powers of the spare time use it up. */
const DENSER_POWER = 0.35;
const LONGER_POWER = 0.3;
/** With very few segments those powers give too few candidates, so both lists also grow in step with the spare time. */
const SPARE_PER_LANDMARKS = 3;
const SHORTLIST_PER_SPARE = 1.5;
/** From this much spare time on, the first round is run twice. */
const AMPLE_SPARE = 1.3;
/** From this much on, the shortlist is searched this much further back, which finds the long chords of uneven signals. */
const FURTHER = { spare: 2, times: 1.3 };

/** The plan for a count of segments. Spare time goes to denser candidates, a longer lookback and one more round. */
export function planFor(effort: Effort, segments: number): Plan {
  const plan = PLANS[effort];
  const spare = Math.max(1, plan.leastWork / segments);
  const denser = spare ** DENSER_POWER;
  const longer = spare ** LONGER_POWER;
  const rounds = spare >= AMPLE_SPARE ? [plan.rounds[0], ...plan.rounds] : plan.rounds;
  return {
    landmarks: plan.landmarks * Math.max(denser, spare / SPARE_PER_LANDMARKS),
    shortlist: Math.max(plan.shortlist * denser, SHORTLIST_PER_SPARE * spare),
    reserve: plan.reserve * denser,
    everyRow: Math.max(plan.everyRow * Math.sqrt(spare), 2 * SHORTLIST_PER_SPARE * spare),
    lookback: plan.lookback * longer * (spare >= FURTHER.spare ? FURTHER.times : 1),
    rounds: rounds.map((round) => ({
      ...round,
      cells: Math.round(round.cells * Math.sqrt(spare)),
      triesPerCell: round.triesPerCell * denser,
      lookback: round.lookback * longer,
    })),
    leastWork: plan.leastWork,
  };
}
