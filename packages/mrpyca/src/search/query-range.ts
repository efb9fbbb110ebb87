// The rows of a range that a query is cut from.
import { type Group, OptionError, splitGroups } from "@mrpyca/series";
import { between, interruptionsOf, show, showList, showOption } from "@mrpyca/series/internal";
import { LISTED_GROUPS } from "../recording/open-recording.js";
import { type Window, windowAt } from "../recording/place.js";
import type { Range } from "../recording/range.js";
import type { Excerpt } from "../recording/recording.js";

/** Of the rows within two times, the first that nothing interrupts. */
export function cutQuery(excerpt: Excerpt, range: Range, warnings: string[]): Window {
  const { series, sourceRows } = chooseGroup(excerpt, range);
  const [end = series.rows] = (range.from ?? range.until) === undefined ? [] : interruptionsOf(series);
  if (series.outages.includes(end)) warnings.push(`The query ends early, at an outage of ${excerpt.name}.`);
  if (between(series.outages, 1, end - 1).length > 0) warnings.push("The query spans an outage, which no match does.");
  return windowAt(excerpt, sourceRows[0], end);
}

/** Groups come in order of first appearance, so the first is that of the first row. */
function chooseGroup({ name, series }: Excerpt, { rows }: Range): Group {
  const groups = splitGroups(series);
  if (groups.length === 1 || rows) return groups[0];
  const names = showList(
    groups.map((group) => show(group.name)),
    LISTED_GROUPS,
  );
  throw new OptionError(`Give ${showOption("group")} with the group of ${name} to take the query from: ${names}.`, {
    option: "group",
  });
}
