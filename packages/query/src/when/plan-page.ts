// The way down a page's levels: each finer one is read only where it is cheap beside the rows that are still undecided.
import {
  type ArchiveFile,
  appendTo,
  BLOCK_ROWS,
  channelRuns,
  clockRuns,
  levelsOf,
  type PlacedLevel,
  tilesAt,
} from "@mrpyca/store/archive/internal";
import type { Question } from "../question.js";
import type { BlockWants, Want } from "../source/read-pieces.js";
import type { Block, Page } from "../source/source.js";
import { judge, type Setting } from "./judge.js";
import type { Verdict } from "./period-finder.js";
import type { Rule } from "./rule.js";
import type { KnownRun, Stretch } from "./stretch.js";

/** A level is read if it takes at most this share of the rows that it might spare. */
const MOST_LEVEL_SHARE = 0.125;
/** Tiles have thousands of rows, so a level of smaller buckets than this spares none. */
const FINEST_BUCKET_ROWS = 64;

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

  async wantsIn(page: Page): Promise<BlockWants<JudgedWant>[]> {
    const { source } = this.#question;
    for (const block of await page.blocks()) {
      for (const run of await block.runs()) {
        const known = { ...run, block, levels: new Map() };
        appendTo(this.#runs, block, known);
        appendTo(this.#stretches, run.group, this.#stretchOf(known, run.start, run.stop));
      }
    }
    this.#judge();
    for (let bucketRows = BLOCK_ROWS; source.file && bucketRows >= FINEST_BUCKET_ROWS; bucketRows /= 2) {
      const refined = await this.#readLevels(source.file, bucketRows);
      if (refined.size === 0) continue;
      for (const [group, stretches] of this.#stretches)
        this.#stretches.set(
          group,
          stretches.flatMap((own) =>
            own.need === "values" && refined.has(own.run.block) ? this.#split(own, bucketRows) : own,
          ),
        );
      this.#judge();
    }
    return Array.from(
      this.#needed((need) => need !== "nothing"),
      ([block, own]) => ({ block, wants: wantsOf(own) }),
    );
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
    for (const own of byBlock.values()) own.sort((a, b) => a.start - b.start);
    return new Map([...byBlock].sort(([a], [b]) => a.firstRow - b.firstRow));
  }

  /** Gives the blocks of which more is known now. */
  async #readLevels(file: ArchiveFile, bucketRows: number): Promise<Set<Block>> {
    const undecided = this.#needed((need) => need === "values");
    const channels = this.#rule.columns.channels.flatMap((c) => worthwhile(undecided, 1 + c, bucketRows));
    const refined = new Set(channels.flatMap(({ blocks }) => blocks));
    const clocks = this.#needsTimes ? usesOf(refined, 0, bucketRows) : [];
    const contents = await file.fetch([...channels, ...clocks].map(({ level }) => level.tile));
    for (const use of channels) {
      this.#assign(use, channelRuns(file, contents, use.level), (own, run) =>
        own.levels.set(use.track - 1, { bucketRows, run }),
      );
    }
    for (const use of clocks) {
      this.#assign(use, clockRuns(file, contents, use.level), (own, run) =>
        Object.assign(own, { clock: { bucketRows, run } }),
      );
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

  /** A level's runs follow one another from its first row. */
  #assign<Run extends { count: number }>(
    { level, blocks }: Use,
    runs: Run[] | undefined,
    set: (own: KnownRun, run: Run) => unknown,
  ): void {
    const byStart = new Map<number, Run>();
    let start = level.firstRow;
    for (const run of runs ?? []) {
      byStart.set(start, run);
      start += run.count;
    }
    for (const own of blocks.flatMap((block) => this.#runs.get(block) ?? [])) {
      const run = byStart.get(own.block.firstRow + own.start);
      if (run?.count === own.stop - own.start) set(own, run);
    }
  }

  #split({ run, start, stop }: Stretch, bucketRows: number): Stretch[] {
    const parts: Stretch[] = [];
    for (let first = start; first < stop; first += bucketRows)
      parts.push(this.#stretchOf(run, first, Math.min(stop, first + bucketRows)));
    return parts;
  }

  #stretchOf(run: KnownRun, start: number, stop: number): Stretch {
    const { source, timeline } = this.#question;
    const { block, clock } = run;
    const b = clock ? Math.floor((start - run.start) / clock.bucketRows) : 0;
    const { from, until } = timeline.timesOf(
      clock ? { earliest: clock.run.earliest[b], latest: clock.run.latest[b] } : block,
    );
    const isGrouped = source.groups.length > 0;
    const [first, last] = isGrouped ? [0, block.count - 1] : [start, stop - 1];
    // Only dates are known to rise, so that the earliest row is the first.
    const startsEntry = clock ? (start - run.start) % clock.bucketRows === 0 : start === 0 && !isGrouped;
    const earliest = clock ? clock.run.earliest[b] : block.earliest;
    const begunBy =
      startsEntry && (timeline.epochUnit || !timeline.isTimed)
        ? timeline.timesOf({ earliest, latest: earliest }).until
        : until;
    const reach = { from, until, first: block.firstRow + first, last: block.firstRow + last };
    return { run, start, stop, reach, begunBy, verdict: undefined, isLive: false, need: "nothing" };
  }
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
    const level =
      block.placed &&
      levelsOf(block.placed, track).find(({ tile }) => tile.bucketRows === bucketRows && tile.hasEnvelope);
    if (!level) continue;
    const use = uses.get(level.tile) ?? { level, track, blocks: [] };
    use.blocks.push(block);
    uses.set(level.tile, use);
  }
  return [...uses.values()];
}

function worthwhile(undecided: ReadonlyMap<Block, readonly Stretch[]>, track: number, bucketRows: number): Use[] {
  const bytesIn = (block: Block): number => {
    const own = block.placed?.block.tracks[track];
    return own ? tilesAt(own, undecided.get(block) ?? []).reduce((sum, t) => sum + own.tiles[t].length, 0) : 0;
  };
  return usesOf(undecided.keys(), track, bucketRows).filter(
    ({ level, blocks }) =>
      level.tile.length <= MOST_LEVEL_SHARE * blocks.reduce((sum, block) => sum + bytesIn(block), 0),
  );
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
