// A signal's period is a lag at which it differs little from itself. As in YIN (de Cheveigné and Kawahara, 2002), each lag's
// difference is set against the mean of all shorter ones, so that a trend or a drift is no period. Differences are absolute,
// not squared, so that a few spikes do not decide.

export interface Period {
  readonly rows: number;
  /** From 0 for no more alike than at other lags, to 1 for a perfect repeat. */
  readonly strength: number;
}

/** A period must occur this often. */
const FEWEST_CYCLES = 4;
/** Each lag is at least a row, and about this share, longer than the one before. */
const LAG_STEP = 0.004;
/** Differences are sampled in this many sections of this many rows. */
const SAMPLE = { sections: 128, rows: 128 };
/** A period must be this strong, and stronger by what chance could give so few cycles. */
const LEAST_STRENGTH = 0.1;
/** With fewer changes than this, some line up by chance. Then each cycle must have one, and the period be this strong. */
const FEW_CHANGES = { count: 32, strength: 0.7 };
/** Multiples of the period may repeat better still. The shortest lag with this share of the best strength counts. */
const SHARE_OF_BEST = 0.6;
/** From there, the strongest lag up to this many times as long is the period. */
const DIP_WIDTH = 1.4;

/** Shorter sections are quicker, but noise then makes faint periods. */
export function periodOf(values: Float64Array, sectionRows: number = SAMPLE.rows): Period | undefined {
  const isClear = ({ rows, strength }: Period): boolean => strength > LEAST_STRENGTH + Math.sqrt(rows / values.length);
  const changes = changesOf(values, FEW_CHANGES.count);
  const isNoChance = ({ rows, strength }: Period): boolean =>
    changes >= FEW_CHANGES.count || (strength > FEW_CHANGES.strength && changes >= values.length / rows);
  return chooseAmong(strengthsOf(values, sectionRows).filter((period) => isClear(period) && isNoChance(period)));
}

/** How often the value changes, up to `most`. */
function changesOf(values: Float64Array, most: number): number {
  let [changes, last] = [0, Number.NaN];
  for (let row = 0; row < values.length && changes < most; row++) {
    if (Math.abs(values[row] - last) > 0) changes++;
    if (!Number.isNaN(values[row])) last = values[row];
  }
  return changes;
}

/** The shortest that is nearly as strong as any, or a stronger one close to it. */
export function chooseAmong<Lag extends Period>(lags: readonly Lag[]): Lag | undefined {
  const byStrength = lags.toSorted((a, b) => b.strength - a.strength);
  const strong = byStrength.filter(({ strength }) => strength >= SHARE_OF_BEST * byStrength[0].strength);
  const shortest = Math.min(...strong.map(({ rows }) => rows));
  return strong.find(({ rows }) => rows <= DIP_WIDTH * shortest);
}

function strengthsOf(values: Float64Array, sectionRows: number): Period[] {
  const longest = Math.floor(values.length / FEWEST_CYCLES);
  const lags: Period[] = [];
  let total = 0;
  let before = 0;
  for (let lag = 1; lag <= longest; lag = Math.max(lag + 1, Math.floor(lag * (1 + LAG_STEP)))) {
    const difference = differenceAt(values, lag, values.length - longest, sectionRows);
    if (Number.isNaN(difference)) continue;
    total += difference * (lag - before);
    before = lag;
    if (total > 0) lags.push({ rows: lag, strength: 1 - difference / (total / lag) });
  }
  return lags;
}

/** The mean over a sample of the first `rows` rows, which is the same for every lag. NaN if all those are missing. */
function differenceAt(values: Float64Array, lag: number, rows: number, sectionRows: number): number {
  const stride = Math.max(sectionRows, Math.ceil(rows / SAMPLE.sections));
  let sum = 0;
  let count = 0;
  for (let first = 0; first < rows; first += stride) {
    const end = Math.min(rows, first + sectionRows);
    for (let row = first; row < end; row++) {
      const difference = Math.abs(values[row + lag] - values[row]);
      if (Number.isNaN(difference)) continue;
      sum += difference;
      count++;
    }
  }
  return sum / count;
}
