// The entry for Node: the same functions, asynchronous, and on threads where all pairs are compared.
import { setImmediate } from "node:timers/promises";
import type { Series } from "@mrpyca/series";
import type { Team } from "./all-pairs.js";
import { type Anomaly, type AnomalyOptions, anomaliesJob } from "./anomalies/find-anomalies.js";
import { type DetectOptions, detectJob } from "./detect/detect-events.js";
import type { DetectedEvent } from "./detect/event.js";
import { type Motif, type MotifOptions, motifsJob } from "./motifs/find-motifs.js";
import { teamOf } from "./node/threads.js";
import type { ProfileOptions } from "./options.js";
import { overlayJob } from "./overlay/overlay-periods.js";
import type { Overlay, OverlayOptions } from "./overlay/types.js";
import { type MatrixProfile, profileJob } from "./profile.js";
import { type RegimeOptions, regimesJob, type Segmentation } from "./regimes/find-regimes.js";
import { type Attendance, attendant, type Job } from "./steps.js";

/** What each function of this entry takes beyond the options of its synchronous form. */
export interface ThreadOptions {
  /** The most threads to compare all pairs on, the caller's among them. Default: one for each core. */
  threads?: number | undefined;
}

/**
 * The main entry's `matrixProfile`, on threads. Timers and signals get through while it works.
 * @example
 * ```js
 * import { matrixProfile } from "@mrpyca/mining/node";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { flow: [1, 3, 2, 9, 1, 3, 2, 8] } });
 * const { neighbors } = await matrixProfile(series, { length: 3, signal: AbortSignal.timeout(60_000) });
 * console.log(neighbors[0]); // 4
 * ```
 */
export function matrixProfile(series: Series, options: ProfileOptions & ThreadOptions): Promise<MatrixProfile> {
  return run(profileJob, series, options);
}

/** The main entry's `findMotifs`, in the manner of {@link matrixProfile}. */
export function findMotifs(series: Series, options: MotifOptions & ThreadOptions): Promise<Motif[]> {
  return run(motifsJob, series, options);
}

/** The main entry's `findAnomalies`, in the manner of {@link matrixProfile}. */
export function findAnomalies(series: Series, options: AnomalyOptions & ThreadOptions): Promise<Anomaly[]> {
  return run(anomaliesJob, series, options);
}

/** The main entry's `detectEvents`. It takes one thread, and timers and signals get through while it works. */
export async function detectEvents(series: Series, options: DetectOptions = {}): Promise<DetectedEvent[]> {
  return runAsync(detectJob(series, options), options);
}

/** The main entry's `findRegimes`, in the manner of {@link detectEvents}. */
export async function findRegimes(series: Series, options: RegimeOptions = {}): Promise<Segmentation[]> {
  return runAsync(regimesJob(series, options), options);
}

/** The main entry's `overlayPeriods`, in the manner of {@link detectEvents}. */
export async function overlayPeriods(periods: readonly Series[], options: OverlayOptions = {}): Promise<Overlay> {
  return runAsync(overlayJob(periods, options), options);
}

async function run<Options extends ProfileOptions<Best>, Result, Best>(
  jobOf: (series: Series, options: Options, team: Team) => Job<Result, Best>,
  series: Series,
  options: Options & ThreadOptions,
): Promise<Result> {
  const { threads, ...common } = options ?? {};
  return runAsync(jobOf(series, common as Options, teamOf(threads)), options);
}

async function runAsync<Result, Best, Stage>(
  job: Job<Result, Best, Stage>,
  options: Attendance<Best, Stage>,
): Promise<Result> {
  const attend = attendant(job, options);
  try {
    for (let step = job.steps.next(); ; step = job.steps.next()) {
      if (step.done) return step.value;
      await (step.value.until ?? setImmediate());
      attend(step.value);
    }
  } finally {
    job.steps.return(undefined as Result);
  }
}
