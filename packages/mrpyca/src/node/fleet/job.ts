// The work on one file. It is plain data in and out, so it runs the same in this thread, another, or on another machine.
import type { ErrorCode } from "@mrpyca/series";
import type { IndexEntry } from "@mrpyca/store/node";
import type { PackSettings } from "../../pack/packing.js";
import type { PyramidSettings } from "../../pyramid/pyramid.js";
import type { SimplifySettings } from "../../simplify/settings.js";
import type { FileSizes } from "../../types.js";
import type { UnpackSettings } from "../../unpack/unpack.js";
import type { IndexSettings } from "../index-folder/index-file.js";

/** The input is an absolute path or a URL. Jobs wait in queues across upgrades, so these names must stay. */
export type Job = { input: string; flags: { output: string } } & (
  | { command: "simplify"; flags: SimplifySettings }
  | { command: "pyramid"; flags: PyramidSettings }
  | { command: "pack"; flags: PackSettings }
  | { command: "unpack"; flags: UnpackSettings }
  | { command: "index"; flags: IndexSettings }
);

export type Success = FileSizes & { warnings: readonly string[]; entry?: IndexEntry };

export type Outcome = Success | { error: string; code?: ErrorCode };

/** Runs jobs somewhere, and reports each outcome as it comes. */
export type Executor = (jobs: readonly Job[], report: (job: number, outcome: Outcome) => void) => Promise<void>;
