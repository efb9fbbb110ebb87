// Stage 6: which columns are groups and which are states, judged on every row.
import type { Labels } from "@mrpyca/series";
import { joinLabels, show, showOption } from "@mrpyca/series/internal";
import { inCommand } from "../table/column-names.js";
import type { Plan } from "../table/columns.js";
import { patternOf } from "./evidence.js";
import { type Candidate, findGroups, type Rows } from "./find-groups.js";
import { numberedCandidates } from "./numbered.js";
import { areStates, CELLS_PER_WORD, mayBeStates } from "./vocabulary.js";

/** By column. */
export interface Signals {
  readonly by: Map<number, Labels>;
  readonly states: Map<number, Labels>;
  readonly warnings: string[];
}

export type SignalPlan = Pick<Plan, "names" | "roles" | "kinds" | "by" | "states" | "channelsAreStated">;

/** `words` holds the columns that were followed, by column. */
export function findSignals(plan: SignalPlan, words: ReadonlyMap<number, Labels>, rows: Rows): Signals {
  const { by, warnings } = plan.by ? { by: subset(words, plan.by), warnings: [] } : chooseGroups(plan, words, rows);
  const groups = by.size > 0 ? [...by.values()].reduce(joinLabels) : undefined;
  const isState = (column: number): boolean => {
    const mayBe = !by.has(column) && !["counter", "unused", "channel"].includes(plan.roles[column]);
    return mayBe && holdsStates(words.get(column) as Labels, groups, rows.unfinished);
  };
  return { by, states: subset(words, plan.states ?? [...words.keys()].filter(isState)), warnings };
}

function subset(words: ReadonlyMap<number, Labels>, columns: readonly number[]): Map<number, Labels> {
  return new Map(columns.map((column) => [column, words.get(column) as Labels]));
}

function chooseGroups(plan: SignalPlan, words: ReadonlyMap<number, Labels>, rows: Rows): Omit<Signals, "states"> {
  const { names, roles, kinds } = plan;
  const followed = [...words]
    .filter(([column]) => !["state", "label", "channel"].includes(roles[column]))
    .map(([column, labels]): Candidate => ({ columns: [column], labels, numbered: kinds[column] === "number" }));
  const candidates = [...followed, ...(plan.channelsAreStated ? [] : numberedCandidates(names, rows, words))];
  const { columns, doubtful } = findGroups(candidates, rows);
  const all = new Map(candidates.map(({ columns: [column], labels }) => [column, labels]));
  const by = subset(
    all,
    columns.toSorted((a, b) => a - b),
  );
  if (doubtful === undefined) return { by, warnings: [] };

  const listed = (others: number[]): string =>
    [...by.keys(), ...others].map((column) => inCommand(names, column)).join();
  const advice = `If it does, give ${showOption("by", listed([doubtful]))}; if not, ${showOption("by", by.size > 0 ? listed([]) : "none")}.`;
  return { by, warnings: [`Column ${show(names[doubtful])} may tell several sensors apart. ${advice}`] };
}

/** In a stream, a column that has not changed yet may still do so. */
function holdsStates(labels: Labels, groups: Labels | undefined, unfinished: boolean): boolean {
  const { name, codes } = labels;
  const words = labels.words.filter((word) => word !== "");
  if (!mayBeStates(name, words)) return false;
  if (unfinished && (words.length <= 2 || codes.length >= CELLS_PER_WORD * words.length)) return true;
  const blank = labels.words.indexOf("");
  let filled = 0;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== blank) filled++;
  }
  return areStates(name, words, filled) && patternOf(labels, groups).switches > 0;
}
