// What the kept rows miss at every row, as a chart shows it.
import { alongChord } from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import {
  channelVertices,
  errorOfResidual,
  partsOf,
  rebuildChannel,
  residualOf,
  rowsOfParts,
} from "@mrpyca/series/internal";

/** In one group: those of its first `channels`, or for a curve the one list of its distances. */
export function residualsIn(
  series: Series,
  indices: Uint32Array,
  { group, channels, isCurve }: { group: number; channels: number; isCurve: boolean },
): Float64Array[] {
  const [part, kept] = [partsOf(series)[group], rowsOfParts(series, indices)[group]];
  return isCurve
    ? [distancesToLine(part, kept)]
    : part.channels.slice(0, channels).map((_, c) => residualsOf(part, c, kept));
}

/** Each value less the line, in the channel's units; for a log channel, in percent of the value. */
function residualsOf(series: Series, channel: number, kept: Uint32Array): Float64Array {
  const values = series.channels[channel];
  const kind = series.kinds[channel];
  const residuals = rebuildChannel(series, channel, channelVertices(series, channel, kept));
  for (let row = 0; row < residuals.length; row++) {
    const residual = residualOf(kind, values[row], residuals[row]);
    residuals[row] = kind.log ? 100 * Math.sign(residual) * errorOfResidual(kind, Math.abs(residual)) : residual;
  }
  return residuals;
}

/** From each point to the nearest point of its segment, in the coordinates that lack no value. */
function distancesToLine({ rows, channels: all, stats }: Series, kept: Uint32Array): Float64Array {
  const channels = all.filter((_, c) => stats[c].missing === 0);
  const factors = new Float64Array(channels.length).fill(1);
  const curve = { rows, channels, factors, time: undefined, ties: "none" } as const;
  const distances = new Float64Array(rows);
  for (let k = 1; k < kept.length; k++) {
    const [start, end] = [kept[k - 1], kept[k]];
    for (let row = start + 1; row < end; row++) {
      const along = Math.min(1, Math.max(0, alongChord(curve, start, end, row)));
      let squares = 0;
      for (const values of channels)
        squares += (values[row] - values[start] - along * (values[end] - values[start])) ** 2;
      distances[row] = Math.sqrt(squares);
    }
  }
  return distances;
}
