// What happens between rows: a channel follows its line or holds its value, and a state stays. Nothing crosses an outage.
import type { ChannelKind } from "@mrpyca/series";
import { residualOf } from "@mrpyca/series/internal";
import type { Cell } from "@mrpyca/store/archive/internal";
import type { Times } from "../time/timeline.js";
import type { Details, StateAccumulator } from "./accumulators.js";

/** The lines into rows `start` up to `stop` of a piece, each from the row before, cut at these times. */
export interface Lines extends Times {
  readonly time: Float64Array;
  /** 1 for a row that no line leads to. */
  readonly interrupted: Uint8Array;
  readonly start: number;
  readonly stop: number;
}

export function addLines(details: Details, values: Float64Array, { hold, period }: ChannelKind, lines: Lines): void {
  const { time, interrupted, start, stop, from, until } = lines;
  for (let i = start; i < stop; i++) {
    const early = Math.max(time[i - 1], from);
    const late = Math.min(time[i], until);
    const before = values[i - 1];
    let rise = hold ? 0 : values[i] - before;
    if (interrupted[i] === 1 || !(late > early) || Number.isNaN(before + rise)) continue;
    if (period !== undefined && !hold) rise = residualOf({ hold, log: false, period }, values[i], before);
    const slope = rise / (time[i] - time[i - 1]);
    const risen = (slope * (early - time[i - 1] + (late - time[i - 1]))) / 2;
    if (Number.isNaN(details.base)) details.base = before;
    details.covered += late - early;
    details.area += (before - details.base + risen) * (late - early);
    if (period !== undefined) addArc(details, before + risen, slope * (late - early), late - early, period);
  }
}

/** The directions along an arc add up to that of its middle, shortened by how far it turns. */
function addArc({ byTime }: Details, middle: number, turn: number, ticks: number, period: number): void {
  const radians = (2 * Math.PI) / period;
  const half = (turn * radians) / 2;
  const length = ticks * (half === 0 ? 1 : Math.sin(half) / half);
  byTime.x += length * Math.cos(middle * radians);
  byTime.y += length * Math.sin(middle * radians);
}

export function addStays({ ticks }: StateAccumulator, cells: readonly Cell[], lines: Lines): void {
  const { time, interrupted, start, stop, from, until } = lines;
  let since = Number.NaN;
  for (let i = start; i < stop; i++) {
    if (interrupted[i] === 1) continue;
    if (Number.isNaN(since)) since = Math.max(time[i - 1], from);
    if (i + 1 < stop && interrupted[i + 1] === 0 && cells[i] === cells[i - 1]) continue;
    const stayed = Math.min(time[i], until) - since;
    if (stayed > 0) ticks.set(cells[i - 1], (ticks.get(cells[i - 1]) ?? 0) + stayed);
    since = Number.NaN;
  }
}
