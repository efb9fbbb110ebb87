// A round finds every pair within some radius, by bounds if they pay, and takes the motifs among those. One is usually enough.
import { costOfAllPairs, type Team } from "../all-pairs.js";
import type { Pair } from "../pairs.js";
import type { Ranking } from "../request.js";
import type { Job, Pause, Steps } from "../steps.js";
import type { Windows } from "../windows/windows.js";
import { AnchorTree, mostAnchors } from "./anchor-tree.js";
import { blocksOf } from "./anchors.js";
import { coreShapeOf } from "./cores.js";
import { NearPairs } from "./near-pairs.js";
import { Picker } from "./picker.js";

const UNBOUNDED = { radius: Number.POSITIVE_INFINITY, reach: Number.POSITIVE_INFINITY };

export function searchMotifs(windows: Windows, ranking: Ranking, team: Team): Job<Pair[], Pair[]> {
  const picker = new Picker(windows, ranking);
  const costOfAll = costOfAllPairs(windows) / team.sizeFor(windows);
  let tree = treeOf(windows);

  function* steps(): Steps<Pair[]> {
    let isMoreLeft = costOfAll > 0;
    while (picker.wanted > 0 && isMoreLeft) {
      const before = windows.work;
      const radius = yield* findNearPairs();
      const cost = tree ? windows.work - before : costOfAll;
      const tookAll = yield* takeWithin(radius, cost);
      isMoreLeft = !tookAll || radius < Number.POSITIVE_INFINITY;
      if (isMoreLeft) picker.forgetStale();
    }
    return picker.taken;
  }

  /** Returns the squared distance within which every pair has been found. */
  function* findNearPairs(): Steps<number> {
    const near = tree && new NearPairs(windows, tree, picker);
    if (near && (yield* near.sample(costOfAll)) && (yield* near.cover(costOfAll))) return near.radius;
    tree = undefined;
    // The radius is a sure bound only on one motif, and a second pass over all pairs would be dear.
    const { radius, reach } = near && picker.wanted === 1 ? near : UNBOUNDED;
    yield* team.sweepAll(windows, reach);
    return radius;
  }

  /** Returns false if mending stale windows one by one has cost more than `budget`, which is what another round would. */
  function* takeWithin(radius: number, budget: number): Steps<boolean> {
    const stage: Pause["stage"] = tree ? "bounds" : "all pairs";
    const [workBefore, takenBefore] = [windows.work, picker.taken.length];
    while (picker.wanted > 0) {
      const window = picker.next(radius);
      if (window < 0) break;
      if (windows.work - workBefore > budget && picker.taken.length > takenBefore) return false;
      picker.takeOrMend(window);
      yield { stage, share: 1 };
    }
    return true;
  }

  return {
    steps: steps(),
    best: () => [...picker.taken, ...picker.likely(picker.wanted, Number.POSITIVE_INFINITY).pairs],
  };
}

function treeOf(windows: Windows): AnchorTree | undefined {
  const shape = coreShapeOf(windows.problem);
  if (!shape) return undefined;
  const blocks = blocksOf(windows, shape);
  const fits = blocks.length > 0 && blocks.length <= mostAnchors(windows.problem, shape);
  return fits ? new AnchorTree(windows, shape, blocks) : undefined;
}
