import type { Candidates } from "@mrpyca/cost/internal";

/** Where candidates crowd, a band stops at this multiple of the usual width. */
const WIDEST = 2;

/** How far back a segment may start: about `lookback` segments of `path`, always as far as its own, never past a pin. */
export function bandWidths({ rows }: Candidates, pins: Uint32Array, path: Uint32Array, lookback: number): Uint32Array {
  const widths = new Uint32Array(rows.length);
  const usual = Math.ceil((lookback * rows.length) / (path.length - 1));
  let nextPin = 0;
  let latestPin = 0;
  for (let k = 1; k < path.length; k++) {
    const start = path[k - 1];
    const length = path[k] - start;
    if (rows[start] === pins[nextPin]) {
      latestPin = start;
      nextPin++;
    }
    // As the end moves along this segment, the earliest start moves along the one `lookback` segments before.
    const earliest = positionAt(path, k - 1 - lookback);
    const advance = (positionAt(path, k - lookback) - earliest) / length;
    for (let i = 1; i <= length; i++) {
      const end = start + i;
      const wanted = end - Math.floor(earliest + advance * i);
      const width = Math.max(usual, Math.min(WIDEST * usual, wanted));
      widths[end] = Math.min(width, end - latestPin);
    }
    widths[path[k]] = Math.max(widths[path[k]], length);
  }
  return widths;
}

/** The position of a fractional vertex. */
function positionAt(path: Uint32Array, vertex: number): number {
  if (vertex <= 0) return 0;
  const whole = Math.floor(vertex);
  return path[whole] + (vertex - whole) * (path[whole + 1] - path[whole]);
}
