import type { ChannelError } from "@mrpyca/series";
import type { ErrorOptions, PlotOptions, SizeOptions } from "../simplify/types.js";
import type { CallOptions, ReadOptions } from "../types.js";

/** Options of {@link compare}. With no size or error, it draws 100 segments. */
export interface CompareOptions extends SizeOptions, ErrorOptions, PlotOptions, ReadOptions, CallOptions {
  /** Finds the exact optimum even if that takes minutes. */
  exact?: boolean | undefined;
}

/** What {@link compare} gives. */
export interface CompareResult {
  file: string;
  rows: number;
  segments: number;
  /** What each `fidelity` is against. */
  reference: "optimum" | "best found";
  /** Least error first; or under `maxError`, fewest rows. */
  methods: {
    method: string;
    segments: number;
    kept: number;
    error: number;
    maxError: number;
    seconds: number;
    /** 100 times the best error over the method's; or under `maxError`, the fewest rows over its own. */
    fidelity: number;
    channels: readonly ChannelError[];
  }[];
  skipped: { method: string; cause: "no curves" | "no tolerance" | "too slow" | "past its limit"; reason: string }[];
  warnings: string[];
}
