// From a result for each group to one for the whole series.
import { type Approximation, type ChannelError, withListedIndices } from "./approximation.js";
import { splitOf } from "./groups.js";
import { errorOfResidual } from "./kinds.js";
import { rowsOfWhole } from "./partition.js";
import type { Series } from "./series.js";

export function poolGroups(
  series: Series,
  results: readonly Approximation[],
  warnings: readonly string[],
): Approximation {
  const split = splitOf(series);
  const kept = results.map(({ indices }) => indices);
  return withListedIndices({
    indices: rowsOfWhole(split, kept),
    error: Math.sqrt(results.reduce((sum, { error }) => sum + error ** 2, 0)),
    channels: series.names.map((_, c) => poolChannel(series, results, c)),
    groups: split.groups.map((group, g) => ({
      name: group.name,
      rows: group.series.rows,
      channels: results[g].channels,
    })),
    warnings,
  });
}

function poolChannel(series: Series, results: readonly Approximation[], channel: number): ChannelError {
  const kind = series.kinds[channel];
  let squares = 0;
  let largest = 0;
  splitOf(series).groups.forEach(({ series: { rows, stats } }, g) => {
    const { rmsError, maxError } = results[g].channels[channel];
    const residual = kind.log ? Math.log1p(rmsError) : rmsError;
    squares += residual ** 2 * (rows - stats[channel].missing);
    largest = Math.max(largest, maxError);
  });
  const present = Math.max(1, series.rows - series.stats[channel].missing);
  return {
    name: series.names[channel],
    rmsError: errorOfResidual(kind, Math.sqrt(squares / present)),
    maxError: largest,
  };
}
