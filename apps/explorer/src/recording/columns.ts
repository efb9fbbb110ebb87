// What each column is taken for. A change becomes the command's flags, and the file is read again by those.
import type { ReadOptions } from "@mrpyca/io";
import type { ChannelKind } from "@mrpyca/series";
import { showColumns } from "../page/column-list.js";
import { element } from "../page/dom.js";
import { showError } from "../page/status.js";
import type { Contents } from "../work/reader.js";

/** The period of an angle that is given none. */
const DEGREES = 360;
const USES = { line: "line", hold: "held", angles: "angle", log: "log scale", states: "state", by: "group" };
const CHANNEL_USES: readonly Use[] = ["line", "hold", "angles", "log"];

type Use = keyof typeof USES;
/** A column that is not used is left out. */
type Uses = ReadonlyMap<string, Use>;

export function offerColumns(contents: Contents, options: ReadOptions, reread: (options: ReadOptions) => void): void {
  const before = usesOf(contents);
  // A map's columns are its coordinates.
  const offered = contents.geometry
    ? []
    : contents.decisions.columns.filter(({ role }) => role !== "time" && role !== "empty");
  const choices = new Map(
    offered.map(({ name, role }) => [name, choiceOf(name, before.get(name), role === "text" ? "states" : "line")]),
  );
  const columns = Array.from(choices, ([name, kind]) => ({ name, kind, isTicked: before.has(name) }));
  showColumns(columns, (ticked) => {
    const after = new Map(ticked.map((name) => [name, choices.get(name)?.value as Use]));
    if (namesOf(after, CHANNEL_USES).length > 0 || namesOf(before, CHANNEL_USES).length === 0) {
      reread({ ...options, ...changedOptions(contents, before, after) });
      return;
    }
    showError("One column of numbers must stay a channel, or there would be nothing to simplify.");
    offerColumns(contents, options, reread);
  });
}

function choiceOf(name: string, use: Use | undefined, otherwise: Use): HTMLSelectElement {
  const choices = Object.entries(USES).map(([value, text]) =>
    element("option", { value, selected: value === (use ?? otherwise) }, text),
  );
  const select = element("select", { ariaLabel: `What ${name} is` }, ...choices);
  // To say what a column is, is to want it.
  select.onchange = () => Object.assign(select.parentElement?.querySelector("input") ?? {}, { checked: true });
  return select;
}

function usesOf({ series }: Contents): Uses {
  return new Map<string, Use>([
    ...series.names.map((name, c): [string, Use] => [name, useOfKind(series.kinds[c])]),
    ...series.states.map(({ name }): [string, Use] => [name, "states"]),
    ...series.by.map(({ name }): [string, Use] => [name, "by"]),
  ]);
}

function useOfKind({ hold, log, period }: ChannelKind): Use {
  if (period !== undefined) return "angles";
  if (log) return "log";
  return hold ? "hold" : "line";
}

function namesOf(uses: Uses, wanted: readonly Use[]): string[] {
  return [...uses].filter(([, use]) => wanted.includes(use)).map(([name]) => name);
}

/** Only the flags that the change touches, so that the command stays short. */
function changedOptions(contents: Contents, before: Uses, after: Uses): ReadOptions {
  // A column that is no group or state any more would be taken for something else, unless all of those are named.
  const isFreed = namesOf(before, ["by", "states"]).some((name) => !after.has(name));
  const changed = (...wanted: Use[]): string[] | undefined => {
    const [old, now] = [namesOf(before, wanted), namesOf(after, wanted)];
    const isSame = old.length === now.length && now.every((name) => old.includes(name));
    return isSame && !(isFreed && ["line", "by", "states"].includes(wanted[0])) ? undefined : now;
  };
  const options: ReadOptions = {};
  const columns = changed(...CHANNEL_USES);
  if (columns) options.columns = columns.length > 0 ? columns : undefined;
  for (const flag of ["by", "states", "hold", "angles", "log"] as const) {
    const names = changed(flag)?.map((name) => (flag === "angles" ? withPeriod(contents, name) : name));
    // Groups and states are found unless they are denied, and a .mrp file has its own kinds too.
    const needsNone = flag === "by" || flag === "states" || contents.decisions.format === "mrp";
    const none = needsNone ? ["none"] : undefined;
    if (names) options[flag] = names.length > 0 ? names : none;
  }
  return options;
}

function withPeriod({ series }: Contents, name: string): string {
  const period = series.kinds[series.names.indexOf(name)]?.period ?? DEGREES;
  return period === DEGREES ? name : `${name}=${period}`;
}
