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
  readonly lookback: number;
  readonly rounds: readonly Round[];
  /** Fewer segments than this are searched more densely, for about the time that this many would take. */
  readonly leastWork: number;
  /** After a round that gains less than this share, only the last is run. Each gains about a sixth of the one before. */
  readonly leastGain: number;
}

const WIDE: Round = { cells: 12, triesPerCell: 5, reach: 1 / 2, reserve: true, lookback: 1.5 };
const NEAR: Round = { cells: 8, triesPerCell: 5, reach: 0.3, reserve: false, lookback: 1.5 };
const NARROW: Round = { cells: 4, triesPerCell: 5, reach: 1 / 24, reserve: false, lookback: 1.5 };
const DENSE: Round = { cells: 24, triesPerCell: 5, reach: 1 / 2, reserve: true, lookback: 3 };

export const PLANS: Record<Effort, Plan> = {
  low: {
    landmarks: 8,
    shortlist: 5,
    reserve: 2,
    lookback: 2,
    rounds: [{ ...NARROW, reach: 1 / 4 }],
    leastWork: 100,
    leastGain: 0,
  },
  medium: {
    landmarks: 14,
    shortlist: 6,
    reserve: 3,
    lookback: 2.5,
    rounds: [WIDE, NEAR, NARROW],
    leastWork: 1000,
    leastGain: 0.04,
  },
  high: {
    landmarks: 48,
    shortlist: 30,
    reserve: 8,
    lookback: 3,
    rounds: [DENSE, DENSE, DENSE, NEAR, NARROW],
    leastWork: 1000,
    leastGain: 0,
  },
};

/** Time grows as density squared times lookback, so these powers of the spare time use it up. */
const DENSER_POWER = 0.35;
const LONGER_POWER = 0.3;
/** With very few segments those powers give too few candidates, so both lists also grow in step with the spare time. */
const SPARE_PER_LANDMARKS = 3;
const SHORTLIST_PER_SPARE = 1.5;
/** From this much spare time on, the first round is run twice and no round is skipped. */
const AMPLE_SPARE = 2;

/** The plan for a count of segments. Spare time goes to denser candidates, a longer lookback and one more round. */
export function planFor(effort: Effort, segments: number): Plan {
  const plan = PLANS[effort];
  const spare = Math.max(1, plan.leastWork / segments);
  const denser = spare ** DENSER_POWER;
  const longer = spare ** LONGER_POWER;
  const ample = spare >= AMPLE_SPARE;
  const rounds = ample ? [plan.rounds[0], ...plan.rounds] : plan.rounds;
  return {
    landmarks: plan.landmarks * Math.max(denser, spare / SPARE_PER_LANDMARKS),
    shortlist: Math.max(plan.shortlist * denser, SHORTLIST_PER_SPARE * spare),
    reserve: plan.reserve * denser,
    lookback: plan.lookback * longer,
    rounds: rounds.map((round) => ({
      ...round,
      cells: Math.round(round.cells * denser),
      lookback: round.lookback * longer,
    })),
    leastWork: plan.leastWork,
    leastGain: ample ? 0 : plan.leastGain,
  };
}
