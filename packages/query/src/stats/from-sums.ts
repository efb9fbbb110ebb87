// Takes each bin that lies whole in one bucket from its stored sums, and leaves only the others to their rows.
import {
  type ArchiveFile,
  type Bin,
  BLOCK_ROWS,
  inOrder,
  joinSums,
  type PlacedSums,
  readBins,
  readSums,
  type Sums,
} from "@mrpyca/store/archive/internal";
import { holds, type Window } from "../periods/windows.js";
import type { Question } from "../question.js";
import { type Piece, sortedByTime } from "../source/pieces.js";
import { type BlockWants, readBlocks } from "../source/read-pieces.js";
import type { Page, Run } from "../source/source.js";
import { horizonsOf } from "../source/walk.js";
import { addRows } from "./accumulators.js";
import { type Pass, RowCounter } from "./row-counter.js";

/** A bin's sums take about as long to read as this many rows. */
const ROWS_PER_BIN = 40;
const EVEN_SHARE = 0.9;

/** A bin, and the windows that it lies whole in. Undefined where an edge cuts it. */
interface Fitted {
  readonly bin: Bin;
  /** Its position among the recording's stored rows. */
  readonly start: number;
  readonly from: number;
  readonly until: number;
  readonly windows: readonly Window[] | undefined;
}

interface Fit {
  readonly placed: PlacedSums;
  readonly fitted: readonly Fitted[];
  readonly cutRows: number;
}

/** Gives whether the bins show an even clock, which spares a look at the rows for that. */
export async function addFromSums(pass: Pass): Promise<boolean> {
  const { question } = pass;
  const { source, windows, timeline } = question;
  const pages = source.pages.filter((page) => windows.meeting(question.reachOf(page)).length > 0);
  const counter = new RowCounter(pass);
  const isRising = timeline.epochUnit !== undefined && source.file?.root.late === 0;
  const rising = (pieces: readonly Piece[]): readonly Piece[] => (isRising ? pieces : pieces.map(sortedByTime));
  const rows = { even: 0, binned: 0 };
  const pageHorizons = horizonsOf(pages, timeline);
  let done = 0;
  for await (const { page, summed } of inOrder(pages, (own) => readPage(pass, own))) {
    if (summed) {
      addBins(pass, summed.fit, summed.sums);
      rows.even += evenRowsIn(summed.fit);
      rows.binned += summed.fit.placed.count;
    }
    const plan = await rowsLeft(question, page, summed?.fit);
    // The accumulators of a whole page's bins are too many to look through after each block.
    const horizons = summed
      ? []
      : horizonsOf(
          plan.map(({ block }) => block),
          timeline,
        );
    let taken = 0;
    for await (const { block, pieces } of readBlocks(plan, pass, timeline)) {
      for (const piece of rising(pieces)) counter.add(piece);
      if (taken < horizons.length) counter.settle(Math.min(pageHorizons[done], horizons[taken++]));
      await question.report((done + (block.firstRow + block.count - page.firstRow) / page.count) / pages.length);
    }
    counter.settle(pageHorizons[done]);
    await question.report(++done / pages.length);
  }
  return rows.even > EVEN_SHARE * rows.binned;
}

/** Those of the bins whose mean step is exactly that of the bin before, and a whole number of ticks. */
function evenRowsIn({ fitted }: Fit): number {
  let [rows, before] = [0, Number.NaN];
  for (const { bin, from, until } of fitted) {
    const step = (until - from) / (bin.count - 1);
    if (step === before && Number.isInteger(step)) rows += bin.count;
    before = step;
  }
  return rows;
}

async function readPage(pass: Pass, page: Page): Promise<{ page: Page; summed?: { fit: Fit; sums: Sums[][] } }> {
  const { file } = pass.question.source;
  const fit = file && (await bestFit(pass, file, page));
  if (!file || !fit) return { page };
  const bins = fit.fitted.map(({ bin }) => bin);
  const sums = await readSums(file, fit.placed, bins, {
    channels: pass.channels,
    hasSquares: pass.measures.hasSquares,
  });
  return sums ? { page, summed: { fit, sums } } : { page };
}

/** The grid that leaves the least work. They are tried from the coarsest down. */
async function bestFit(
  pass: Pass,
  file: ArchiveFile,
  { summary, firstRow, count, earliest, latest }: Page,
): Promise<Fit | undefined> {
  if (!summary) return undefined;
  const { question, accumulators } = pass;
  const longest = 1.5 * (accumulators.calendar?.length ?? Number.POSITIVE_INFINITY);
  // A bin ends with its block, so a grid may fit buckets that are shorter than its own.
  const blockSpan = ((latest - earliest) * BLOCK_ROWS) / count;
  const levels = summary.sums.filter(
    ({ span }) => question.timeline.ticksInRough(Math.min(span, 2 * blockSpan)) <= longest,
  );
  let best: Fit | undefined;
  let leastCost = summary.count;
  for (const level of levels) {
    const placed = { level, firstRow, count: summary.count };
    const bins = await readBins(file, placed);
    if (!bins) continue;
    const fit = fitBins(pass, placed, bins);
    const binsCost = ROWS_PER_BIN * bins.length;
    if (binsCost + fit.cutRows < leastCost) [best, leastCost] = [fit, binsCost + fit.cutRows];
    // The next grid has at least twice the bins.
    if (leastCost <= 2 * binsCost) break;
  }
  return best;
}

function fitBins({ question, accumulators }: Pass, placed: PlacedSums, bins: readonly Bin[]): Fit {
  const { source, timeline, windows } = question;
  const fitted: Fitted[] = [];
  let [start, cutRows] = [placed.firstRow, 0];
  for (const bin of bins) {
    const from = timeline.ticksOf(bin.first);
    const until = timeline.ticksOf(bin.last);
    // The rows of a group may be anywhere in their block.
    const slack = source.groups.length > 0 ? BLOCK_ROWS : 0;
    const reach = { from, until, first: Math.max(0, start - slack), last: start + bin.count - 1 + slack };
    const meeting = windows.meeting(reach, bin.group);
    const holding =
      windows.areEverywhere && meeting.length === 1 ? meeting : meeting.filter((window) => holds(window, reach));
    const isInside = accumulators.areByWindow ? holding.length === meeting.length : holding.length > 0;
    const isWhole =
      meeting.length === 0 ||
      (isInside && until < (accumulators.calendar?.bucketAt(from).end ?? Number.POSITIVE_INFINITY));
    fitted.push({ bin, start, from, until, windows: isWhole ? holding : undefined });
    cutRows += isWhole ? 0 : bin.count;
    start += bin.count;
  }
  return { placed, fitted, cutRows };
}

function addBins({ accumulators, channels, isLast }: Pass, { fitted }: Fit, sums: readonly Sums[][]): void {
  for (let b = 0; b < fitted.length; b++) {
    const { bin, from, until, windows = [] } = fitted[b];
    for (let w = 0; w < (accumulators.areByWindow ? windows.length : Math.min(1, windows.length)); w++) {
      const accumulator = accumulators.at(bin.group, accumulators.calendar?.bucketAt(from), windows[w]);
      if (isLast) addRows(accumulator, bin.count, from, bin.first, until, bin.last);
      for (let i = 0; i < channels.length; i++)
        accumulator.sums[channels[i]] = joinSums(accumulator.sums[channels[i]], sums[i][b]);
    }
  }
}

/** The bins that are cut, and the blocks that have no sums. A page's list of blocks is read only if there are any. */
async function rowsLeft(question: Question, page: Page, fit: Fit | undefined): Promise<BlockWants[]> {
  const summedRows = fit?.placed.count ?? 0;
  if (summedRows === page.count && fit?.cutRows === 0) return [];
  const cut = fit?.fitted.filter(({ windows }) => !windows) ?? [];
  const plan: BlockWants[] = [];
  for (const block of await page.blocks()) {
    const { firstRow, count } = block;
    const meets = ({ group }: Partial<Run>): boolean =>
      question.windows.meeting(question.reachOf(block), group).length > 0;
    const own = cut.filter(({ start }) => start >= firstRow && start < firstRow + count);
    const wants =
      firstRow >= page.firstRow + summedRows && meets({}) ? (await block.runs()).filter(meets) : runsOf(own, block);
    if (wants.length > 0) plan.push({ block, wants });
  }
  return plan;
}

function runsOf(cut: readonly Fitted[], { firstRow, count }: Pick<Page, "firstRow" | "count">): Run[] {
  const runs: Run[] = [];
  for (const { bin, start } of cut) {
    const before = runs.at(-1);
    const stop = Math.min(count, start - firstRow + bin.count);
    if (before?.group === bin.group && before.stop === start - firstRow) runs[runs.length - 1] = { ...before, stop };
    else runs.push({ group: bin.group, start: start - firstRow, stop });
  }
  return runs;
}
