// Any pair bounds both its windows' distances to their neighbours from above. So only the window with the highest bound is
// looked for, until it finds something nearer, and what it finds lowers the bounds along that diagonal. Once the highest
// bound is exact, it is the answer.
import { costOfAllPairs, type Team } from "../all-pairs.js";
import { BETWEEN_PAUSES } from "../cost-model.js";
import { leadersOf, type Pair } from "../pairs.js";
import type { Ranking } from "../request.js";
import { Scanner } from "../scanner.js";
import type { Job, Steps } from "../steps.js";
import { BLOCK } from "../windows/layout.js";
import type { Windows } from "../windows/windows.js";
import { Suspects } from "./suspects.js";

/** Bounds are given up once they have cost this share of comparing all pairs. */
const BUDGET = 0.1;

export function searchAnomalies(windows: Windows, { k, spacing }: Ranking, team: Team): Job<Pair[], Pair[]> {
  const found: Pair[] = [];
  const suspects = new Suspects(windows);
  const scanner = new Scanner(windows);
  /** For each window, how many chunks of the others it has met. */
  const scanned = new Uint32Array(windows.own.end);

  function* steps(): Steps<Pair[]> {
    yield* takeWithin((BUDGET * costOfAllPairs(windows)) / team.sizeFor(windows));
    if (found.length < k && suspects.furthest() >= 0) {
      yield* team.sweepAll(windows, Number.POSITIVE_INFINITY);
      scanned.fill(scanner.chunks);
      yield* takeWithin(Number.POSITIVE_INFINITY);
    }
    return found;
  }

  function* takeWithin(budget: number): Steps<void> {
    let pausedAt = windows.work;
    while (found.length < k && windows.work < budget) {
      const furthest = suspects.furthest();
      if (furthest < 0) return;
      if (scanned[furthest] < scanner.chunks) lookFurther(furthest);
      else if (windows.neighbors[furthest] < 0) suspects.clear({ first: furthest, end: furthest + 1 });
      else settleOrTake(suspects.firstTiedWith(furthest));
      if (windows.work - pausedAt < BETWEEN_PAUSES) continue;
      pausedAt = windows.work;
      yield { stage: "bounds", share: Math.max(found.length / k, Math.min(1, windows.work / budget)) };
    }
  }

  function settleOrTake(window: number): void {
    if (scanned[window] < scanner.chunks) {
      while (scanned[window] < scanner.chunks) lookFurther(window);
      return;
    }
    found.push([window, windows.neighbors[window]]);
    suspects.clear(windows.around(window, spacing));
  }

  /** Until the window finds a nearer one, or has met all. */
  function lookFurther(window: number): void {
    const before = windows.nearest[window];
    while (scanned[window] < scanner.chunks && windows.nearest[window] === before) {
      scanner.scan(window, scanned[window]);
      scanned[window]++;
    }
    if (windows.nearest[window] < before) follow(windows, window);
  }

  function best(): Pair[] {
    const pairs = [...found];
    for (const window of leadersOf(windows, (each) => (suspects.has(each) ? -windows.nearest[each] : Number.NaN))) {
      if (pairs.length === k) break;
      if (pairs.every(([taken]) => Math.abs(taken - window) > spacing)) pairs.push([window, windows.neighbors[window]]);
    }
    return pairs;
  }

  return { steps: steps(), best };
}

/** The windows around one are likely to be near those around its neighbour. */
function follow(windows: Windows, window: number): void {
  const { others, exclusion, problem } = windows;
  const rows = windows.around(window, problem.length);
  const apart = windows.neighbors[window] - window;
  const centred = apart - BLOCK / 2;
  const diagonal = apart > 0 ? Math.max(centred, exclusion + 1) : Math.min(centred, -exclusion - BLOCK);
  windows.sweep({ rows, columns: others, diagonal, strips: 1 });
}
