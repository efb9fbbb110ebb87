import type { Series } from "@mrpyca/series";
import { withJson } from "@mrpyca/series/internal";
import { ALONE, type Team } from "./all-pairs.js";
import { BETWEEN_PAUSES, comparingCost } from "./cost-model.js";
import { groupByGroup } from "./groups.js";
import type { ProfileOptions } from "./options.js";
import { sourceRowOf } from "./pairs.js";
import { type Subject, subjectsOf } from "./request.js";
import { type Job, runToEnd, type Steps } from "./steps.js";
import type { Windows } from "./windows/windows.js";

/** Both have an entry for each row at which a window could start. */
export interface MatrixProfile {
  /** NaN where no window takes part, and infinite for one that has no neighbour. */
  readonly distances: Float64Array;
  /** The neighbour's first row, in `against` if that was given; -1 where there is none. */
  readonly neighbors: Int32Array;
}

/** A distance that is worked out afresh passes over its rows this many times. */
const PASSES = 3;

/**
 * Every window's neighbour, which is the nearest window that starts more than `exclusion` rows away, and the distance to it.
 * It compares all pairs, so its time grows with the square of the rows.
 * @example
 * ```js
 * import { matrixProfile } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { flow: [1, 3, 2, 9, 1, 3, 2, 8] } });
 * const { distances, neighbors } = matrixProfile(series, { length: 3 });
 * console.log(neighbors[0], distances[0]); // 4 0
 * ```
 */
export function matrixProfile(series: Series, options: ProfileOptions): MatrixProfile {
  return runToEnd(profileJob(series, options, ALONE), options);
}

export function profileJob(series: Series, options: ProfileOptions, team: Team): Job<MatrixProfile, undefined> {
  const subjects = subjectsOf(series, options, []);
  const count = series.rows - options.length + 1;
  const profile = { distances: new Float64Array(count).fill(Number.NaN), neighbors: new Int32Array(count).fill(-1) };

  function* profileGroup(windows: Windows, subject: Subject): Steps<void> {
    yield* team.sweepAll(windows, Number.POSITIVE_INFINITY);
    yield* copyInto(profile, windows, subject);
  }
  function* profileAll(): Steps<MatrixProfile> {
    yield* groupByGroup(subjects, () => 0, profileGroup);
    return withJson(profile);
  }
  return { steps: profileAll(), best: () => undefined };
}

function* copyInto({ distances, neighbors }: MatrixProfile, windows: Windows, subject: Subject): Steps<void> {
  const { sourceRows } = subject.groups[0];
  const betweenPauses = Math.ceil(BETWEEN_PAUSES / comparingCost(windows.problem, PASSES));
  for (let window = 0; window < windows.own.end; window++) {
    const neighbor = windows.neighbors[window];
    if (neighbor >= 0) {
      distances[sourceRows[window]] = windows.distance(window, neighbor);
      neighbors[sourceRows[window]] = sourceRowOf(subject, neighbor);
    } else if (windows.nearest[window] > 0) {
      distances[sourceRows[window]] = Number.POSITIVE_INFINITY;
    }
    if ((window + 1) % betweenPauses === 0) yield { stage: "all pairs", share: 1 };
  }
}
