import { groupHeading, wordShown } from "@mrpyca/workflow";
import { element, part } from "./dom.js";

/** The choice of the one group that is drawn. `by` are the columns that tell them apart. */
export function offerGroups(by: readonly string[], names: readonly string[], choose: (name: string) => void): void {
  const select = part<HTMLSelectElement>("group");
  const column = groupHeading(by);
  Object.assign(select, { hidden: names.length === 0, ariaLabel: column });
  select.replaceChildren();
  for (const name of names) select.append(element("option", {}, `${column}: ${wordShown(name)}`));
  select.onchange = () => choose(names[select.selectedIndex]);
}

export function showGroup(position: number): void {
  part<HTMLSelectElement>("group").selectedIndex = position;
}
