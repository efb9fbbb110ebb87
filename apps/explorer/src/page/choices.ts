// The choice of the one archive, or of the one group, that is drawn.
import { wordShown } from "@mrpyca/workflow";
import { element, part } from "./dom.js";

/** A closed list shows about so many letters on a phone, and cuts off the rest. */
const LETTERS_IN_SIGHT = 28;

export interface Choice {
  readonly names: readonly string[];
  readonly chosen: number;
  /** What they are, where that is to be shown before each. */
  readonly kind?: string;
  onChoose(position: number): void;
}

/** The names that each list has. There may be thousands, which are not laid out again for every view. */
const listed = new Map<string, readonly string[]>();

export function offerChoice(id: "archive" | "group", { names, chosen, kind, onChoose }: Choice): void {
  const select = part<HTMLSelectElement>(id);
  if (listed.get(id) !== names) {
    select.replaceChildren();
    for (const text of toldApart(names))
      select.append(element("option", {}, kind ? `${kind}: ${wordShown(text)}` : text));
    listed.set(id, names);
  }
  Object.assign(select, { selectedIndex: chosen, title: names[chosen] ?? "" }, kind && { ariaLabel: kind });
  select.onchange = () => onChoose(select.selectedIndex);
}

/** Long names lose the words that they all begin with, so that what differs is in sight. */
function toldApart(names: readonly string[]): readonly string[] {
  if (names.length < 2 || names.every(({ length }) => length <= LETTERS_IN_SIGHT)) return names;
  let shared = names[0];
  for (const name of names) while (!name.startsWith(shared)) shared = shared.slice(0, -1);
  const cut = shared.replace(/[\p{L}\p{N}]*$/u, "").length;
  return cut > 1 ? names.map((name) => `…${name.slice(cut)}`) : names;
}
