// A first look at a page, by its coarsest level alone. A rare condition dismisses most blocks here, and often the whole page
// before its list of blocks is read.
import { BLOCK_ROWS, channelRuns, type LevelRun, pageEnvelopeOf } from "@mrpyca/store/archive/internal";
import { evaluate } from "../condition/evaluate.js";
import { type Intervals, unknown } from "../condition/intervals.js";
import type { Page, Source } from "../source/source.js";
import type { Rule } from "./rule.js";
import { setBounds } from "./stretch.js";

/** Each list has an entry for each block that the page's summary covers. */
export interface Screen {
  /** By channel. */
  readonly levels: ReadonlyMap<number, readonly LevelRun[]>;
  /** 0 where no row satisfies the condition. */
  readonly can: Uint8Array;
}

/** Undefined where a block cannot be judged on its own, or where a level is lacking. */
export async function screenOf({ file, groups }: Source, page: Page, rule: Rule): Promise<Screen | undefined> {
  const { channels } = rule.columns;
  if (!file || groups.length > 0 || rule.ends || rule.lookback > 0) return undefined;
  const placed = channels.flatMap((c) => pageEnvelopeOf(page, 1 + c, BLOCK_ROWS) ?? []);
  if (placed.length === 0 || placed.length < channels.length) return undefined;
  const contents = await file.fetch(placed.map(({ tile }) => tile));
  const levels = new Map<number, LevelRun[]>();
  let count = 0;
  for (const [i, level] of placed.entries()) {
    const runs = channelRuns(file, contents, level);
    if (!runs || (i > 0 && runs.length !== count)) return undefined;
    levels.set(channels[i], runs);
    count = runs.length;
  }
  const { can } = evaluate(rule.where, {
    count,
    channel: (c) => rule.tested(boundsOf(levels.get(c) as LevelRun[]), 0, c),
    cells: () => undefined,
    before: () => unknown(count),
  });
  return { levels, can };
}

function boundsOf(runs: readonly LevelRun[]): Intervals {
  const bounds = unknown(runs.length);
  for (let r = 0; r < runs.length; r++)
    setBounds(bounds, r, { bucketRows: BLOCK_ROWS, run: runs[r] }, 0, runs[r].count);
  return bounds;
}
