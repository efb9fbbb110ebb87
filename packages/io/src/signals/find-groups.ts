// Which columns tell several sensors apart, when the user does not say. Taking a state for a group would lose its changes,
// while the reverse only keeps more rows. So a column is taken on clear evidence alone, and otherwise gets a warning.
import type { Labels } from "@mrpyca/series";
import { joinLabels } from "@mrpyca/series/internal";
import { type Disorder, disorderOf, patternOf, roughnessOf, type Times } from "./evidence.js";
import { type Signs, type Verdict, verdictOnNumbers, verdictOnWords } from "./verdict.js";
import { areBooleans, CELLS_PER_WORD, groupHint, type NameHint } from "./vocabulary.js";

/** One column, or a pair. */
export interface Candidate {
  readonly columns: readonly number[];
  readonly labels: Labels;
  readonly numbered: boolean;
}

export interface Rows {
  readonly time: Times | undefined;
  /** By column. */
  readonly channels: ReadonlyMap<number, Float64Array>;
  /** Whether more rows are to come, so that a sensor may not have shown itself twice yet. */
  readonly unfinished: boolean;
}

export interface FoundGroups {
  readonly columns: readonly number[];
  /** A column that may tell sensors apart, but was not taken. */
  readonly doubtful: number | undefined;
}

interface Judged {
  readonly candidate: Candidate;
  readonly verdict: Verdict;
  /** The groups, if it is taken. */
  readonly groups: Labels;
  readonly disorder: Disorder;
}

/** A column untangles the clock if it leaves at most this share of its faults. */
const FAULTS_LEFT = 0.1;
/** Rows are interleaved if the word switches at this share of them. The clock is tangled if it has faults at this share. */
const INTERLEAVED = 0.25;
const TANGLED = 0.1;
/** Groups smooth a channel if its steps within them are at most this share of those without. */
const SMOOTHER = 0.5;
/** In fewer rows, turns and smoothness come about by chance. */
const LEAST_ROWS = 8;
/** Pairs are tried among this many columns. */
const MOST_PAIRED = 5;
const HINTS: readonly NameHint[] = ["sure", "likely", "none"];

/** Takes the best column, and then any that clearly parts those groups further. */
export function findGroups(candidates: readonly Candidate[], rows: Rows): FoundGroups {
  const columns: number[] = [];
  let left = candidates.filter(({ labels }) => !areBooleans(labels.words));
  let groups: Labels | undefined;
  while (left.length > 0) {
    const best = bestOf(left, groups, rows);
    if (best.verdict !== "clear")
      return { columns, doubtful: best.verdict === "no" ? undefined : best.candidate.columns[0] };
    columns.push(...best.candidate.columns);
    groups = best.groups;
    left = left.filter((candidate) => !columns.includes(candidate.columns[0]));
  }
  return { columns, doubtful: undefined };
}

function bestOf(candidates: readonly Candidate[], known: Labels | undefined, rows: Rows): Judged {
  const before = disorderOf(rows.time, known);
  const judged = candidates.map((candidate) => judge(candidate, known, before, rows));
  if (before.faults > 0 && judged.every(({ verdict }) => verdict !== "clear")) {
    const pairs = pairsOf(candidates.slice(0, MOST_PAIRED)).map((pair) => judge(pair, known, before, rows));
    judged.push(...pairs.filter(({ verdict }) => verdict === "clear"));
  }
  const rank = ({ verdict }: Judged): number => ["clear", "doubtful", "no"].indexOf(verdict);
  const hint = ({ candidate }: Judged): number => HINTS.indexOf(hintOf(candidate));
  const size = ({ groups }: Judged): number => groups.words.length;
  judged.sort(
    (a, b) => rank(a) - rank(b) || hint(a) - hint(b) || a.disorder.faults - b.disorder.faults || size(b) - size(a),
  );
  return judged[0];
}

function pairsOf(candidates: readonly Candidate[]): Candidate[] {
  return candidates.flatMap((first, i) =>
    candidates.slice(i + 1).map((second) => ({
      columns: [...first.columns, ...second.columns],
      labels: joinLabels(first.labels, second.labels),
      numbered: first.numbered || second.numbered,
    })),
  );
}

function hintOf({ columns, labels, numbered }: Candidate): NameHint {
  return columns.length > 1 ? "none" : groupHint(labels.name, numbered);
}

function judge(candidate: Candidate, known: Labels | undefined, before: Disorder, rows: Rows): Judged {
  const groups = known ? joinLabels(known, candidate.labels) : candidate.labels;
  const disorder = disorderOf(rows.time, groups);
  return { candidate, groups, disorder, verdict: verdictOn({ candidate, groups, disorder }, known, before, rows) };
}

function verdictOn(
  { candidate, groups, disorder }: Omit<Judged, "verdict">,
  known: Labels | undefined,
  before: Disorder,
  rows: Rows,
): Verdict {
  const hint = hintOf(candidate);
  const count = groups.codes.length;
  const added = groups.words.length - (known?.words.length ?? 1);
  const partsRows = added > 0 && count >= CELLS_PER_WORD * groups.words.length;
  if (hint === "sure" && (partsRows || rows.unfinished)) return "clear";
  if (!partsRows) return "no";

  const { switches, takesTurns } = patternOf(candidate.labels, known);
  const inBlocks = switches === added;
  const interleaved = !inBlocks && switches >= INTERLEAVED * count;
  const untangles = before.faults >= TANGLED * count && disorder.faults <= FAULTS_LEFT * before.faults;
  const signs: Signs = {
    hint,
    timed: rows.time !== undefined,
    inBlocks,
    interleaved,
    inTurns: interleaved && takesTurns && (count >= LEAST_ROWS || untangles),
    untangles,
    restartsClock: inBlocks && before.reversals - disorder.reversals >= added / 2,
    smooths: interleaved && count >= LEAST_ROWS && smoothsAChannel(candidate, groups, known, rows),
  };
  return candidate.numbered ? verdictOnNumbers(signs) : verdictOnWords(signs);
}

function smoothsAChannel(
  { columns }: Candidate,
  groups: Labels,
  known: Labels | undefined,
  { channels }: Rows,
): boolean {
  return [...channels].some(
    ([column, values]) =>
      !columns.includes(column) && roughnessOf(values, groups) < SMOOTHER * roughnessOf(values, known),
  );
}
