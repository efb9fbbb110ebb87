// Stage 4: what each column holds, judged on a sample.
import { InputError } from "@mrpyca/series";
import { optionError, show, showList } from "@mrpyca/series/internal";
import type { ColumnRole, Ruling } from "../recording.js";
import { findRowColumn, followsRows } from "../signals/positions.js";
import { CELLS_PER_WORD, groupHint } from "../signals/vocabulary.js";
import type { CellKind } from "./cell-kinds.js";
import { bareNumberWarnings, mixedWarnings } from "./column-doubts.js";
import { findColumns, findListed, unitInName } from "./column-names.js";
import { isCounter, isRowNames } from "./counters.js";
import { chooseMarks, type Marks } from "./decimal-mark.js";
import type { Header } from "./header.js";
import type { KnownTable, TableOptions } from "./known-table.js";
import { isPadded } from "./label-cells.js";
import { missingWarnings } from "./missing.js";
import { unitBehind } from "./numbers.js";
import { type Column, sampleColumns } from "./sampled-columns.js";
import { rateWarnings } from "./settings-above.js";
import { planTime, type TimePlan } from "./time-plan.js";

export interface Plan extends Marks {
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly roles: readonly ColumnRole[];
  readonly kinds: readonly CellKind[];
  /** Whether a column is of whole numbers that repeat, as those of sensors do. */
  readonly mayNumberGroups: readonly boolean[];
  /** Whether its numbers are likely to, so that their spelling must be kept until that is known. */
  readonly keepsSpelling: readonly boolean[];
  /** The columns of groups and of states, where the user or an archive has settled them. */
  readonly by: readonly number[] | undefined;
  readonly states: readonly number[] | undefined;
  readonly channelsAreStated: boolean;
  /** The columns to read as channels. One whose role is `"empty"` is on trial until a value shows what it is. */
  readonly channels: readonly number[];
  /** The unit that a column writes behind each number. */
  readonly suffixes: readonly string[];
  readonly time: TimePlan | undefined;
  readonly rulings: readonly Ruling[];
  readonly warnings: readonly string[];
}

const LABEL_NAME = /^(label|class|anomaly|is_\w+)$/i;
/** Under a name that may be a sensor's, up to this many distinct numbers are likely labels. */
const FEW_LABELS = 16;

/** `delimiter` is undefined where cells did not come from text. */
export function planColumns(file: string, header: Header, options: TableOptions, delimiter?: string): Plan {
  const { known } = options;
  const columns = sampleColumns(header, options);
  const names = columns.map(({ name }) => name);
  const missing = options.missing?.filter((word) => !known?.missing.includes(String(word)));
  const warnings = [...header.warnings, ...missingWarnings(names, missing)];
  const asked = options.columns && findColumns(file, "columns", names, options.columns.map(String));
  const decimal = chooseMarks(file, columns, options, delimiter, warnings);
  const { marks } = decimal;
  const rowColumn = findRowColumn(columns);
  const counters = columns.map((column, c) => isCounter(header, column, c, marks[c]));
  if (rowColumn) counters[0] ||= followsRows(columns[0], columns[rowColumn]);
  const timing = planTime(file, columns, marks, options, (c) => counters[c] || !!asked?.includes(c));
  const { time } = timing;
  const by = findListed(file, "by", names, options.by) ?? (known?.states && []);
  const states =
    findListed(file, "states", names, options.states) ??
    known?.states?.map((name) => names.indexOf(name)).filter((c) => c >= 0);
  const stated = withKnownRoles(statedRoles(names, { wanted: asked, time, by, states }), columns, known);
  const roles = assignRoles(columns, counters, stated, asked !== undefined);
  const wanted = asked && [...new Set([...asked, ...roles.keys()])].filter((c) => roles[c] === "channel");

  const channels = wanted ?? Array.from(roles.keys()).filter((c) => roles[c] === "channel" || roles[c] === "empty");
  const mayHaveStates = states ? states.length > 0 : time !== undefined && columns.some(({ kind }) => kind === "word");
  if (channels.length === 0 && !mayHaveStates) throw noChannels(file, names, roles);
  const isNewText = ({ name }: Column, c: number): boolean => roles[c] === "text" && !known?.columns.has(name);
  if (!wanted) warnings.push(...mixedWarnings(columns.filter(isNewText)));
  const suffixes = columns.map(({ cells }) => unitBehind(cells[0] ?? ""));
  warnings.push(...channels.flatMap((c) => bareNumberWarnings(columns[c], suffixes[c])));
  const units = names.map((name, c) => header.units[c] || suffixes[c] || unitInName(name));
  const ofRate = time || options.time === "none" ? [] : rateWarnings(file, header.above, options);
  return {
    names,
    units,
    roles,
    kinds: columns.map(({ kind }) => kind),
    mayNumberGroups: columns.map(repeatsWholeNumbers),
    keepsSpelling: columns.map((column, c) => roles[c] === "channel" && looksLikeLabels(column)),
    by,
    states,
    channelsAreStated: wanted !== undefined,
    channels,
    ...decimal,
    suffixes,
    time,
    rulings: [...header.rulings, ...timing.rulings],
    warnings: [...warnings, ...(ofRate.length > 0 ? ofRate : timing.warnings)],
  };
}

/** The roles that are settled before the others. A column that is asked for as a channel may be the time as well. */
function statedRoles(
  names: readonly string[],
  { wanted = [], time, by = [], states = [] }: Pick<Plan, "time" | "by" | "states"> & { wanted: number[] | undefined },
): Map<number, ColumnRole> {
  const roles = new Map<number, ColumnRole>();
  for (const column of time?.columns ?? []) roles.set(column, "time");
  for (const column of wanted) roles.set(column, "channel");
  const claim = (option: string, role: ColumnRole, column: number): void => {
    const taken = roles.get(column);
    if (taken) throw optionError(option, `names ${show(names[column])}, which is already the ${taken} column.`);
    roles.set(column, role);
  };
  for (const column of by) claim("by", "group", column);
  for (const column of states) claim("states", "state", column);
  return roles;
}

/** A column of an archive is read as it was before. Its groups and states are read as text, since the archive knows them. */
function withKnownRoles(
  stated: Map<number, ColumnRole>,
  columns: readonly Column[],
  known: KnownTable | undefined,
): Map<number, ColumnRole> {
  for (const [c, { name, kind }] of columns.entries()) {
    const role = known?.columns.get(name);
    if (role === undefined || (stated.has(c) && stated.get(c) !== "channel")) continue;
    if (role === "channel") stated.set(c, role);
    else stated.set(c, kind === "number" ? "unused" : "text");
  }
  return stated;
}

function assignRoles(
  columns: readonly Column[],
  counters: readonly boolean[],
  stated: ReadonlyMap<number, ColumnRole>,
  channelsAreStated: boolean,
): ColumnRole[] {
  const numbersRows = (c: number): boolean => counters[c] || (c === 0 && isRowNames(columns));
  const roles = columns.map((column, c): ColumnRole => {
    const given = stated.get(c);
    if (given) return given;
    if (column.isSetting) return "unused";
    if (column.kind === "missing") return "empty";
    if (column.kind !== "number") return "text";
    if (numbersRows(c)) return "counter";
    if (isLabel(column)) return "label";
    return channelsAreStated ? "unused" : "channel";
  });
  // With no other numbers, what looked like a counter or a label must be the measurement.
  const last = roles.findLastIndex((role) => role === "counter" || role === "label");
  if (last >= 0 && !roles.includes("channel")) roles[last] = "channel";
  return roles;
}

/** As a sensor's number is written. In hexadecimal, it may look as if it had an exponent: `12E3`. */
function areDigits(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\d+(e\d+)?$/i.test(cell));
}

function repeatsWholeNumbers({ cells }: Column): boolean {
  return areDigits(cells) && cells.length >= CELLS_PER_WORD * new Set(cells).size;
}

function looksLikeLabels(column: Column): boolean {
  const { name, cells } = column;
  const hint = groupHint(name, true);
  if (hint === "sure") return areDigits(cells);
  const areFew = hint === "likely" && new Set(cells).size <= FEW_LABELS;
  return (areFew || cells.some(isPadded)) && repeatsWholeNumbers(column);
}

export function isLabelName(name: string): boolean {
  return LABEL_NAME.test(name);
}

function isLabel({ name, cells }: Column): boolean {
  return isLabelName(name) && cells.every((cell) => /^-?\d+(\.0)?$/.test(cell));
}

export function noChannels(file: string, names: readonly string[], roles: readonly ColumnRole[]): InputError {
  const found = names.map((name, c) => `${show(name)} (${roles[c]})`);
  return new InputError(`${file} has no column of numbers to use as a channel. It has ${showList(found)}.`, { file });
}
