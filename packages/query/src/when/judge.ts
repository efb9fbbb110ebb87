// What the bounds of one group's stretches decide, and so which of them must be read.
import type { Change } from "../condition/bind.js";
import { type Entries, evaluate } from "../condition/evaluate.js";
import { type Intervals, unknown, type Verdicts } from "../condition/intervals.js";
import type { Windows } from "../periods/windows.js";
import { noiseAt } from "../time/timeline.js";
import type { Carried } from "./period-finder.js";
import type { Rule } from "./rule.js";
import { NO_PERIOD, type Stretch, setBounds } from "./stretch.js";

/** A change that looks back over more stretches than this is left to the rows. */
const MOST_LOOKED_BACK = 256;

export interface Setting {
  readonly rule: Rule;
  readonly windows: Windows;
  readonly group: number;
  readonly carried: Carried;
  /** Whether more rows follow these. */
  readonly goesOn: boolean;
}

/** Sets each stretch's `verdict`, `isLive` and `need`. They are consecutive. */
export function judge(stretches: readonly Stretch[], setting: Setting): void {
  const { rule, carried } = setting;
  decide(stretches, setting);
  if (rule.least !== undefined) dropShortChains(stretches, rule.least, setting);
  let follows = carried.isOpen;
  for (const stretch of stretches) {
    if (stretch.isLive) {
      stretch.need = stretch.verdict ? "times" : "values";
    } else {
      stretch.verdict = NO_PERIOD;
      stretch.need = follows ? "first time" : "nothing";
    }
    follows = stretch.isLive;
  }
  if (rule.lookback > 0) keepPast(stretches, setting);
}

function decide(stretches: readonly Stretch[], { rule, windows, group, carried }: Setting): void {
  const entries: Entries = {
    count: stretches.length,
    channel: (c) => rule.tested(boundsOf(stretches, c), group, c),
    cells: () => undefined,
    before: (change, now) => boundsBefore(stretches, change, now),
  };
  const starts = evaluate(rule.where, entries);
  const stops: Verdicts = rule.ends
    ? evaluate(rule.ends, entries)
    : { can: starts.must.map((must) => 1 - must), must: starts.can.map((can) => 1 - can) };
  let mayBeOpen = carried.isOpen;
  for (let i = 0; i < stretches.length; i++) {
    const stretch = stretches[i];
    const isDecided = starts.can[i] === starts.must[i] && stops.can[i] === stops.must[i];
    const mayHold = starts.can[i] === 1 || (mayBeOpen && stops.must[i] === 0);
    mayBeOpen = mayHold && windows.meeting(stretch.reach, group).length > 0;
    stretch.isLive = mayBeOpen;
    stretch.verdict = isDecided ? { starts: starts.must[i] === 1, stops: stops.must[i] === 1 } : undefined;
  }
}

function boundsOf(stretches: readonly Stretch[], channel: number): Intervals {
  const bounds = unknown(stretches.length);
  for (let i = 0; i < stretches.length; i++) {
    const { run, start, stop } = stretches[i];
    const level = run.levels.get(channel);
    if (level) setBounds(bounds, i, level, start - run.start, stop - run.start);
  }
  return bounds;
}

/** The levels show no outages, so the earlier value may always be missing. */
function boundsBefore(stretches: readonly Stretch[], { ticks }: Change, now: Intervals): Intervals {
  const bounds = unknown(stretches.length);
  for (let i = 0; i < stretches.length; i++) {
    const [earliest, latest] = [lookedBackTo(stretches[i].reach.from, ticks), stretches[i].reach.until - ticks];
    let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let j = i; j >= Math.max(0, i - MOST_LOOKED_BACK); j--) {
      const { from, until } = stretches[j].reach;
      if (from <= latest + noiseAt(Math.abs(latest) + 2 * ticks) && !Number.isNaN(now.low[j]))
        [low, high] = [Math.min(low, now.low[j]), Math.max(high, now.high[j])];
      if (until > earliest || j === i) continue;
      [bounds.low[i], bounds.high[i]] = low <= high ? [low, high] : [Number.NaN, Number.NaN];
      break;
    }
  }
  return bounds;
}

function lookedBackTo(time: number, ticks: number): number {
  return time - ticks - noiseAt(Math.abs(time) + ticks);
}

/** Live stretches that touch, or that a bridge may join. No period in them starts before `from` or ends after `until`. */
interface Chain {
  readonly members: Stretch[];
  from: number;
  until: number;
}

function dropShortChains(stretches: readonly Stretch[], least: number, { rule, carried, goesOn }: Setting): void {
  const chains = chainsOf(stretches, rule.bridge, carried);
  const last = stretches[stretches.length - 1];
  for (const [c, { members, from, until }] of chains.entries()) {
    const noise = noiseAt(Math.abs(from) + Math.abs(until));
    const mayGrow =
      goesOn &&
      c === chains.length - 1 &&
      (last.isLive || last.reach.from - until <= (rule.bridge ?? Number.NEGATIVE_INFINITY) + noise);
    // A period that is open must be closed by its own rows.
    const isBegun = c === 0 && carried.since !== undefined;
    if (mayGrow || isBegun || until - from + noise >= least) continue;
    for (const member of members) member.isLive = false;
  }
}

function chainsOf(stretches: readonly Stretch[], bridge: number | undefined, { since, end, isOpen }: Carried): Chain[] {
  const chains: Chain[] = since === undefined ? [] : [{ members: [], from: since, until: end ?? since }];
  let follows = isOpen;
  for (const stretch of stretches) {
    const { from, until } = stretch.reach;
    let chain = chains.at(-1);
    if (chain && follows) chain.until = Math.max(chain.until, stretch.begunBy);
    if (stretch.isLive) {
      const isBridged = chain && bridge !== undefined && from - chain.until <= bridge + 2 * noiseAt(from);
      if (!chain || !(follows || isBridged)) {
        chain = { members: [], from, until };
        chains.push(chain);
      }
      chain.members.push(stretch);
      chain.from = Math.min(chain.from, from);
      chain.until = Math.max(chain.until, until);
    }
    follows = stretch.isLive;
  }
  return chains;
}

/** A change needs the rows that it looks back to, and so may the first of those that are still to come. */
function keepPast(stretches: readonly Stretch[], { rule: { lookback }, goesOn }: Setting): void {
  const last = stretches[stretches.length - 1];
  let earliest = goesOn ? lookedBackTo(last.reach.from, lookback) : undefined;
  for (const stretch of stretches.toReversed()) {
    const looksBack = stretch.need === "values";
    if (earliest !== undefined) stretch.need = "values";
    if (earliest !== undefined && stretch.reach.until <= earliest) earliest = undefined;
    if (looksBack)
      earliest = Math.min(earliest ?? Number.POSITIVE_INFINITY, lookedBackTo(stretch.reach.from, lookback));
  }
}
