// The way down a page's levels: each finer one is read only where it is cheap beside the rows that are still undecided.
import {
  type ArchiveFile,
  appendTo,
  BLOCK_ROWS,
  type BlockOfPage,
  type ClockRun,
  decodeClockLevel,
  decodeLevel,
  envelopeOf,
  type LevelRun,
  type PlacedLevel,
  runsAt,
  tilesAt,
} from "@mrpyca/store/archive/internal";
import type { Question } from "../question.js";
import type { BlockWants, Want } from "../source/read-pieces.js";
import type { Block, Page } from "../source/source.js";
import { judge, type Setting } from "./judge.js";
import type { Verdict } from "./marks.js";
import type { Rule } from "./rule.js";
import type { Screen } from "./screen-page.js";
import type { KnownRun, Stretch } from "./stretch.js";

/** The first dismisses whole blocks. Tiles have thousands of rows, so a level finer than the last spares none. */
const BUCKET_SIZES = [BLOCK_ROWS, 4096, 1024, 256, 64];
/** A level is read if it takes at most this share of the rows that it might spare. The first two mostly spare far more than the rest. */
const MOST_LEVEL_SHARE = { coarse: 1 / 4, fine: 1 / 24 };

export interface JudgedWant extends Want {
  readonly needsValues: boolean;
  readonly verdict: Verdict | undefined;
}

export class PagePlan {
  readonly #question: Question;
  readonly #rule: Rule;
  readonly #settingOf: (group: number) => Setting;
  readonly #runs = new Map<Block, KnownRun[]>();
  readonly #stretches = new Map<number, Stretch[]>();

  constructor(question: Question, rule: Rule, settingOf: (group: number) => Setting) {
    this.#question = question;
    this.#rule = rule;
    this.#settingOf = settingOf;
  }

  async wantsIn(page: Page, screen: Screen | undefined): Promise<BlockWants<JudgedWant>[]> {
    const { source } = this.#question;
    const isDismissed = screen && page.summary?.count === page.count && !screen.can.includes(1);
    if (isDismissed && !this.#settingOf(0).carried.isOpen) return [];
    const isScreened = await this.#takeBlocks(await page.blocks(), screen);
    this.#judge();
    for (const bucketRows of source.file ? BUCKET_SIZES.slice(Number(isScreened)) : []) {
      const refined = await this.#readLevels(source.file as ArchiveFile, bucketRows);
      if (refined.size === 0) continue;
      for (const [group, stretches] of this.#stretches)
        this.#stretches.set(group, this.#split(stretches, refined, bucketRows));
      this.#judge();
    }
    return Array.from(
      this.#needed((need) => need !== "nothing"),
      ([block, own]) => ({ block, wants: wantsOf(own) }),
    );
  }

  /** A period ends in the block after its last, and may cross either end of the page. Gives whether the screen fits the blocks. */
  async #takeBlocks(blocks: readonly Block[], given: Screen | undefined): Promise<boolean> {
    const fits = [...(given?.levels.values() ?? [])].every((runs) =>
      runs.every(({ count }, b) => count === blocks[b]?.count),
    );
    const screen = fits ? given : undefined;
    for (let b = 0; b < blocks.length; b++) {
      if (screen?.can[b] === 0 && screen.can[b - 1] === 0 && b < blocks.length - 1) continue;
      const block = blocks[b];
      for (const { group, start, stop } of await block.runs()) {
        const known: KnownRun = { group, start, stop, block, levels: new Map(), clock: undefined };
        for (const [c, runs] of screen?.levels ?? []) learn(known, 1 + c, BLOCK_ROWS, runs[b]);
        appendTo(this.#runs, block, known);
        appendTo(this.#stretches, group, this.#stretchOf(known, start, stop));
      }
    }
    return screen !== undefined;
  }

  #judge(): void {
    for (const [group, stretches] of this.#stretches) judge(stretches, this.#settingOf(group));
  }

  /** By block and position. */
  #needed(counts: (need: Stretch["need"]) => boolean): Map<Block, Stretch[]> {
    const byBlock = new Map<Block, Stretch[]>();
    for (const stretches of this.#stretches.values()) {
      for (const stretch of stretches) if (counts(stretch.need)) appendTo(byBlock, stretch.run.block, stretch);
    }
    if (this.#stretches.size === 1) return byBlock;
    for (const own of byBlock.values()) own.sort((a, b) => a.start - b.start);
    return new Map([...byBlock].sort(([a], [b]) => a.firstRow - b.firstRow));
  }

  /** Gives the blocks of which more is known now. */
  async #readLevels(file: ArchiveFile, bucketRows: number): Promise<Set<Block>> {
    const undecided = this.#needed((need) => need === "values");
    const channels = this.#rule.columns.channels.flatMap((c) => worthwhile(undecided, 1 + c, bucketRows));
    const refined = new Set(channels.flatMap(({ blocks }) => blocks));
    // Without groups, the directory has the times of a whole block.
    const hasTimes = bucketRows === BLOCK_ROWS && this.#question.source.groups.length === 0;
    const clocks = this.#needsTimes && !hasTimes ? usesOf(refined, 0, bucketRows) : [];
    const contents = await file.fetch([...channels, ...clocks].map(({ level }) => level.tile));
    for (const { level, track, blocks } of [...channels, ...clocks]) {
      const known = blocks.flatMap((block) => this.#runs.get(block) ?? []);
      const positions = known.map(({ block, start }) => block.firstRow + start);
      const runs =
        runsAt<LevelRun | ClockRun>(file, contents, level, track === 0 ? decodeClockLevel : decodeLevel, positions) ??
        [];
      for (let r = 0; r < runs.length; r++) learn(known[r], track, bucketRows, runs[r]);
    }
    return refined;
  }

  get #needsTimes(): boolean {
    const { least, lookback } = this.#rule;
    const isLimited = this.#question.windows.all.some(
      ({ from, until }) => Number.isFinite(from) || Number.isFinite(until),
    );
    return least !== undefined || lookback > 0 || isLimited;
  }

  /** Those whose values are needed, in the blocks that were refined. */
  #split(stretches: readonly Stretch[], refined: ReadonlySet<Block>, bucketRows: number): Stretch[] {
    const parts: Stretch[] = [];
    for (const stretch of stretches) {
      const { run, start, stop } = stretch;
      const isKept = stretch.need !== "values" || !refined.has(run.block) || (stop - start <= bucketRows && !run.clock);
      if (isKept) parts.push(stretch);
      for (let first = start; !isKept && first < stop; first += bucketRows)
        parts.push(this.#stretchOf(run, first, Math.min(stop, first + bucketRows)));
    }
    return parts;
  }

  #stretchOf(run: KnownRun, start: number, stop: number): Stretch {
    const { source, timeline } = this.#question;
    const { block, clock } = run;
    const isGrouped = source.groups.length > 0;
    const entry = clock ? (start - run.start) / clock.bucketRows : 0;
    const earliest = clock ? clock.run.earliest[Math.floor(entry)] : block.earliest;
    const latest = clock ? clock.run.latest[Math.floor(entry)] : block.latest;
    const reach = {
      from: timeline.ticksNear(earliest, -1),
      until: timeline.ticksNear(latest, 1),
      first: block.firstRow + (isGrouped ? 0 : start),
      last: block.firstRow + (isGrouped ? block.count : stop) - 1,
    };
    const startsEntry = clock ? Number.isInteger(entry) : start === 0 && !isGrouped;
    const begunBy = startsEntry && timeline.rises ? timeline.ticksNear(earliest, 1) : reach.until;
    return { run, start, stop, reach, begunBy, verdict: undefined, isLive: false, need: "nothing" };
  }
}

function learn(known: KnownRun, track: number, bucketRows: number, run: LevelRun | ClockRun | undefined): void {
  if (run?.count !== known.stop - known.start) return;
  if ("earliest" in run) known.clock = { bucketRows, run };
  else known.levels.set(track - 1, { bucketRows, run });
}

/** A level, and the blocks that it is read for. */
interface Use {
  readonly level: PlacedLevel;
  readonly track: number;
  readonly blocks: Block[];
}

function usesOf(blocks: Iterable<Block>, track: number, bucketRows: number): Use[] {
  const uses = new Map<unknown, Use>();
  for (const block of blocks) {
    const level = block.placed && envelopeOf(block.placed, track, bucketRows);
    if (!level) continue;
    const use = uses.get(level.tile) ?? { level, track, blocks: [] };
    use.blocks.push(block);
    uses.set(level.tile, use);
  }
  return [...uses.values()];
}

/** The rows of one block tell those of the others, whose tiles then need not be listed. */
function worthwhile(undecided: ReadonlyMap<Block, readonly Stretch[]>, track: number, bucketRows: number): Use[] {
  const share = MOST_LEVEL_SHARE[bucketRows >= BUCKET_SIZES[1] ? "coarse" : "fine"];
  return usesOf(undecided.keys(), track, bucketRows).filter(({ level, blocks }) => {
    const counts = blocks.map((block) => rowsIn(undecided.get(block)));
    const most = Math.max(...counts);
    const sample = blocks[counts.indexOf(most)];
    const own = (sample.placed as BlockOfPage).block.tracks[track];
    const bytes = tilesAt(own, undecided.get(sample) ?? []).reduce((sum, t) => sum + own.tiles[t].length, 0);
    return level.tile.length <= (share * bytes * counts.reduce((sum, count) => sum + count)) / most;
  });
}

function rowsIn(stretches: readonly Stretch[] = []): number {
  return stretches.reduce((sum, { start, stop }) => sum + stop - start, 0);
}

/** Neighbours that need the same are read as one. */
function wantsOf(stretches: readonly Stretch[]): JudgedWant[] {
  const wants: JudgedWant[] = [];
  for (const { run, start, stop, need, verdict } of stretches) {
    const want = {
      group: run.group,
      start,
      stop: need === "first time" ? start + 1 : stop,
      needsValues: need === "values",
      verdict,
    };
    const before = wants.at(-1);
    if (before && goesOnAs(before, want)) wants[wants.length - 1] = { ...before, stop: want.stop };
    else wants.push(want);
  }
  return wants;
}

function goesOnAs(before: JudgedWant, want: JudgedWant): boolean {
  const isAlike = before.verdict?.starts === want.verdict?.starts && before.verdict?.stops === want.verdict?.stops;
  return (
    isAlike && before.group === want.group && before.stop === want.start && before.needsValues === want.needsValues
  );
}
