import type { Candidates } from "@mrpyca/cost/internal";
import { runner } from "../generated/kernel.js";

/** How many candidates back a segment to each one may start, and the sum of those. */
export interface Band {
  readonly widths: Uint32Array;
  readonly total: number;
}

/** About `lookback` segments of `path`, always as far as its own, and never past a pin. */
export function bandAround({ memory, rows }: Candidates, pins: Uint32Array, path: Uint32Array, lookback: number): Band {
  const widths = memory.integers(rows.length);
  return { widths, total: memory.kernelOf(runner).bandWidths(rows, pins, path, path.length - 1, lookback, widths) };
}
