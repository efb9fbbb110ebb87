// The rows that a question's windows meet, where no level or sum stands in for them.
import { appendTo } from "@mrpyca/store/archive/internal";
import type { Question } from "../question.js";
import type { Timeline } from "../time/timeline.js";
import { cutAtFalls, type Piece, sortedByTime } from "./pieces.js";
import { type BlockWants, type Columns, readBlocks, readByTime } from "./read-pieces.js";
import type { Block, Page, Run } from "./source.js";

export interface Walk extends Columns {
  /** `"time"` gives each group's rows in order of time, and `"stored"` as they are. With `"any"`, each piece is sorted on its own. */
  readonly order: "time" | "stored" | "any";
  /** Also the row before and after each window's own. */
  readonly hasNeighbours?: boolean;
}

export interface Step {
  readonly block: Block;
  readonly pieces: readonly Piece[];
  /** No row that is still to come is earlier than this. */
  readonly horizon: number;
}

export async function* walk(question: Question, how: Walk): AsyncIterable<Step> {
  const { timeline } = question;
  const isSorted = how.order === "time" && !(await question.isInOrder());
  const plan = await planWalk(question, how.hasNeighbours ?? false, isSorted);
  if (isSorted) plan.sort((a, b) => a.block.earliest - b.block.earliest);
  const horizons = horizonsOf(
    plan.map(({ block }) => block),
    timeline,
  );

  const monotone = (piece: Piece): Piece[] => (how.order === "any" ? [sortedByTime(piece)] : cutAtFalls(piece));
  let taken = 0;
  for await (const { block, pieces } of (isSorted ? readByTime : readBlocks)(plan, how, timeline)) {
    taken++;
    yield {
      block,
      pieces: isSorted ? pieces : pieces.flatMap(monotone),
      horizon: horizons[taken - 1],
    };
    await question.report(taken / plan.length);
  }
}

/** For each part: no row of those after it is earlier than this. */
export function horizonsOf(parts: readonly (Page | Block)[], timeline: Timeline): number[] {
  const horizons = parts.map(() => Number.POSITIVE_INFINITY);
  for (let p = parts.length - 2; p >= 0; p--)
    horizons[p] = Math.min(timeline.timesOf(parts[p + 1]).from, horizons[p + 1]);
  return horizons;
}

async function planWalk(question: Question, hasNeighbours: boolean, isSorted: boolean): Promise<BlockWants[]> {
  const { source, windows } = question;
  // Where rows are out of order, a neighbour in time may be in any block.
  const meets = (part: Page | Block, group?: number): boolean =>
    (isSorted && hasNeighbours) || windows.meeting(question.reachOf(part), group).length > 0;
  const isNear = (p: number): boolean =>
    source.groups.length > 0 || source.pages.slice(Math.max(0, p - 1), p + 2).some((own) => meets(own));

  const plan: { block: Block; wants: Run[] }[] = [];
  const byGroup = new Map<number, Listed[]>();
  for (const page of source.pages.filter((own, p) => (hasNeighbours ? isNear(p) : meets(own)))) {
    for (const block of (await page.blocks()).filter((own) => hasNeighbours || meets(own))) {
      const wants: Run[] = [];
      for (const run of await block.runs())
        appendTo(byGroup, run.group, { run, wants, isWanted: meets(block, run.group) });
      plan.push({ block, wants });
    }
  }
  for (const listed of byGroup.values()) {
    for (const [r, { wants }] of listed.entries()) wants.push(...wantedOf(listed, r, hasNeighbours));
  }
  return plan.filter(({ wants }) => wants.sort((a, b) => a.start - b.start).length > 0);
}

/** A run, and the wants of its block. */
interface Listed {
  readonly run: Run;
  readonly wants: Run[];
  readonly isWanted: boolean;
}

function wantedOf(listed: readonly Listed[], r: number, hasNeighbours: boolean): Run[] {
  const { run, isWanted } = listed[r];
  const [follows, leads] = [r - 1, r + 1].map((other) => hasNeighbours && listed[other]?.isWanted);
  if (isWanted || (follows && leads)) return [run];
  if (follows) return [{ ...run, stop: run.start + 1 }];
  return leads ? [{ ...run, start: run.stop - 1 }] : [];
}
