// One channel of one group against time: the result over the original, and what is left between them.
import { channelVertices, errorOfResidual, rangeOf, rebuildRows, residualOf } from "@mrpyca/series/internal";
import { figure, type Upright, uprightOf, wordShown, wordsOf } from "@mrpyca/workflow";
import type { Axis } from "./axis.js";
import { strokeOrBand } from "./paths.js";
import { extentOf, type Sensor } from "./sensor.js";
import { COLOURS, type Panel, pixel } from "./svg.js";
import type { TimeAxis } from "./time-axis.js";
import { drawTrace } from "./trace.js";

/** A result that is itself a band lets the original show through. */
const RESULT_OPACITY = 0.12;
const RESIDUAL_OPACITY = 0.35;
/** What fits beside an axis. */
const LONGEST_WORD = 9;
const MOST_WORDS = 8;

export interface Drawn {
  readonly sensor: Sensor;
  readonly channel: number;
  readonly time: TimeAxis;
  /** As rows of the group. */
  readonly kept: Uint32Array;
  readonly rebuilt: Float64Array;
}

export function toDrawn(sensor: Sensor, channel: number, kept: Uint32Array, time: TimeAxis): Drawn {
  const { series } = sensor;
  const one = <Item>(list: readonly Item[]): Item[] => [list[channel]];
  const alone = { ...series, channels: one(series.channels), stats: one(series.stats), kinds: one(series.kinds) };
  return { sensor, channel, time, kept, rebuilt: rebuildRows(alone, kept)[0] };
}

export function channelPanel({ sensor, channel, time, kept, rebuilt }: Drawn, title: string): Panel {
  const { series, inView, sourceRow } = sensor;
  const values = series.channels[channel];
  const { hold } = series.kinds[channel];
  const upright = uprightOf(series, channel);
  const { placeOf, turn } = upright;
  const original = { placeAt: (row: number) => placeOf(values[row]), hold, turn };
  const corners = new Uint8Array(series.rows);
  for (const row of channelVertices(series, channel, kept)) corners[row] = 1;
  const result = { ...original, placeAt: (row: number) => placeOf(rebuilt[row]), corners };
  const ends = [original, result].flatMap(({ placeAt }) => extentOf(series.rows, inView, placeAt));
  const domain = rangeOf(Float64Array.from(ends));
  const crossesEdge = turn !== undefined && domain[1] - domain[0] > (turn[1] - turn[0]) / 2;
  return {
    title,
    x: time.axis,
    y: uprightAxis(sensor, channel, upright, crossesEdge ? turn : domain),
    draw(x, y) {
      const xOf = (row: number): number => x(time.at(sourceRow(row)));
      const under = strokeOrBand(drawTrace(sensor, channel, original, xOf, y), COLOURS.original, 1.6);
      return under + strokeOrBand(drawTrace(sensor, channel, result, xOf, y), COLOURS.result, 1.1, RESULT_OPACITY);
    },
  };
}

function uprightAxis({ series }: Sensor, channel: number, { valueAt, turn }: Upright, domain: Axis["domain"]): Axis {
  const words = wordsOf(series, channel);
  const { log, period } = series.kinds[channel];
  if (period && domain === turn) return { domain, ticks: quarterTurns(domain[0], period, valueAt) };
  if (!words) return { domain, log, ...(turn && { valueAt }) };
  const short = (word: string): string => (word.length > LONGEST_WORD ? `${word.slice(0, LONGEST_WORD - 1)}…` : word);
  const ticks = words.map((word, code) => [code, short(wordShown(word))] as const);
  const stride = Math.ceil(words.length / MOST_WORDS);
  return { domain: [0, words.length - 1], ticks: ticks.filter(([code]) => code % stride === 0) };
}

function quarterTurns(lowest: number, period: number, valueAt: Upright["valueAt"]): [number, string][] {
  const quarter = period / 4;
  const places = [0, 1, 2, 3].map((i) => (Math.ceil(lowest / quarter) + i) * quarter);
  return places.map((place) => [place, figure(valueAt(place))]);
}

/** `limit` is the tolerance, or infinite. On a log channel both are in percent of the value. */
export function residualPanel({ sensor, channel, time, rebuilt }: Drawn, limit: number): Panel {
  const { series, inView, sourceRow } = sensor;
  const kind = series.kinds[channel];
  const values = series.channels[channel];
  const [per, unit] = kind.log ? [100, "%"] : [1, ""];
  const placeAt = (row: number): number => {
    const residual = residualOf(kind, values[row], rebuilt[row]);
    return per * Math.sign(residual) * errorOfResidual(kind, Math.abs(residual));
  };
  const worst = Math.max(...extentOf(series.rows, inView, placeAt).map(Math.abs)) || 0;
  const tolerance = Number.isFinite(limit) ? per * limit : undefined;
  const reach = Math.max(worst, tolerance ?? 0);
  const against = tolerance === undefined ? "" : `, tolerance ${figure(tolerance)}${unit}`;
  return {
    title: `residual, at most ${figure(worst)}${unit}${against}`,
    x: time.axis,
    y: {
      domain: [-reach, reach],
      ticks: (reach > 0 ? [-reach, 0, reach] : [0]).map((at) => [at, figure(at, 2) + unit]),
    },
    draw(x, y) {
      const pen = drawTrace(sensor, channel, { placeAt }, (row) => x(time.at(sourceRow(row))), y);
      const [left, right] = time.axis.domain.map((end) => pixel(x(end)));
      const bounds =
        tolerance === undefined ? [] : [-tolerance, tolerance].map((at) => `M${left} ${pixel(y(at))}H${right}`);
      const dashes = `<path d="${bounds.join("")}" stroke="${COLOURS.ink}" stroke-width="0.8" stroke-dasharray="4 4"/>`;
      return strokeOrBand(pen, COLOURS.second, 1, RESIDUAL_OPACITY) + (bounds.length > 0 ? dashes : "");
    },
  };
}
