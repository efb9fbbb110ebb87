import type { Series } from "@mrpyca/series";
import { isGrouped, splitOf, WORD_JOINT } from "@mrpyca/series/internal";
import { wordShown } from "@mrpyca/workflow";
import { element, part } from "./dom.js";

/** The size and the errors are for all groups together. The choice is of the one that is drawn and searched. */
export function offerGroups(series: Series, choose: (group: number) => void): void {
  const select = part<HTMLSelectElement>("group");
  const names = isGrouped(series) ? splitOf(series).names : [];
  const column = series.by.map(({ name }) => name).join(WORD_JOINT);
  Object.assign(select, { hidden: names.length === 0, ariaLabel: column });
  select.replaceChildren();
  for (const name of names) select.append(element("option", {}, `${column}: ${wordShown(name)}`));
  select.onchange = () => choose(select.selectedIndex);
}
