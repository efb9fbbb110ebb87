// Which channels follow from the others, and how. It is learned from a sample of the rows.
import { allRows, valuesAt } from "@mrpyca/series/internal";
import { type Columns, constantFit, type Regression, RIDGE, robustFit, typicalError } from "./regression.js";
import { Reservoir } from "./reservoir.js";

/** More channels than this are related in sets of this many neighbours, since the work grows with their square. */
const MOST_CHANNELS = 32;
const SAMPLED_ROWS = 1024;
/** They are fitted again once this share of the sample is new. */
const STALE_SHARE = 0.6;
/** A fit needs this many rows for each channel. */
const ROWS_PER_CHANNEL = 16;
/** A channel that lacks more than this share of its values takes no part. */
const MOST_MISSING = 0.1;
/**
 * A relation counts if a fit on one half of the rows leaves under this share of the other half's spread, and at most this many
 * times what it leaves of its own. Channels that merely drift at the same time fail that.
 */
const HOLDS = { unexplained: 0.6, worse: 1.5 };

export class Relations {
  /** By channel, as of the last `settle`. */
  regressions: ReadonlyMap<number, Regression> = new Map();
  readonly #reservoir: Reservoir;
  /** The number of each sampled row, and its value in each channel. */
  readonly #rows: number[] = [];
  readonly #columns: number[][];
  #changes = 0;

  constructor(channels: number, horizon: number) {
    this.#reservoir = new Reservoir(SAMPLED_ROWS, horizon);
    this.#columns = Array.from({ length: channels }, () => []);
  }

  add(channels: Columns, firstRow: number): void {
    if (channels.length < 2) return;
    this.#reservoir.offer(channels[0].length, (row, slot) => {
      this.#rows[slot] = firstRow + row;
      for (let c = 0; c < channels.length; c++) this.#columns[c][slot] = channels[c][row];
      this.#changes++;
    });
  }

  settle(): void {
    const rows = this.#rows;
    if (this.#changes <= STALE_SHARE * rows.length) return;
    this.#changes = 0;
    const inOrder = allRows(rows.length).sort((a, b) => rows[a] - rows[b]);
    const columns = this.#columns.map((values) => valuesAt(new Float64Array(values), inOrder));
    const usable = [...columns.keys()].filter((c) => isUsable(columns[c]));
    const found: Regression[] = [];
    for (let first = 0; first < usable.length; first += MOST_CHANNELS) {
      found.push(...relationsAmong(usable.slice(first, first + MOST_CHANNELS), columns));
    }
    this.regressions = new Map(found.map((regression) => [regression.channel, regression]));
  }
}

function isUsable(values: Float64Array): boolean {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.length >= (1 - MOST_MISSING) * values.length && spreadOf(0, [present]) > 0;
}

function spreadOf(channel: number, columns: Columns): number {
  return typicalError(constantFit(channel, columns), columns);
}

function relationsAmong(channels: readonly number[], all: Columns): Regression[] {
  const whole = allRows(all[0].length).filter((row) => channels.every((c) => !Number.isNaN(all[c][row])));
  if (channels.length < 2 || whole.length < ROWS_PER_CHANNEL * channels.length) return [];
  const columnsAt = (rows: Uint32Array): Columns => all.map((values) => valuesAt(values, rows));
  const halves = [whole.subarray(0, whole.length >> 1), whole.subarray(whole.length >> 1)].map(columnsAt);
  const holding = new Set<number>();
  for (const [own, other] of [halves, halves.toReversed()]) {
    for (const regression of robustFit(channels, own)) {
      if (!holding.has(regression.channel) && holds(regression, own, other)) holding.add(regression.channel);
    }
  }
  return holding.size === 0 ? [] : robustFit(channels, columnsAt(whole)).filter(({ channel }) => holding.has(channel));
}

function holds(regression: Regression, fitted: Columns, other: Columns): boolean {
  const [left, spread] = [typicalError(regression, other), spreadOf(regression.channel, other)];
  return left < HOLDS.unexplained * spread && left <= HOLDS.worse * typicalError(regression, fitted) + RIDGE * spread;
}
