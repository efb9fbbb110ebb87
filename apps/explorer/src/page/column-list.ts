// A file's columns, each with a box to tick.
import { element, part } from "./dom.js";

export interface ListedColumn {
  readonly name: string;
  readonly isTicked: boolean;
  /** What it is: in words, or as a choice. */
  readonly kind: HTMLElement | string;
}

/** A browser is slow to lay out more. */
const MOST_LISTED = 500;

/** `onChange` gets the names that are ticked. */
export function showColumns(columns: readonly ListedColumn[], onChange: (ticked: string[]) => void): void {
  const list = part("columns");
  const focused = [...list.querySelectorAll("input, select")].indexOf(document.activeElement as Element);
  const boxes = columns
    .slice(0, MOST_LISTED)
    .map(({ isTicked }) => element("input", { type: "checkbox", checked: isTicked }));
  const items = boxes.map((box, c) => {
    const { name, kind } = columns[c];
    const what = typeof kind === "string" ? element("span", { className: "hint" }, kind) : kind;
    return element("li", {}, element("label", {}, box, element("span", {}, name)), what);
  });
  const more = columns.length - boxes.length;
  if (more > 0) items.push(element("li", { className: "hint" }, `and ${more} more, which --columns can choose`));
  list.replaceChildren(...items);
  list.querySelectorAll<HTMLElement>("input, select")[focused]?.focus({ preventScroll: true });
  part("column-card").hidden = columns.length === 0;
  list.onchange = () =>
    onChange(columns.filter(({ isTicked }, c) => boxes[c]?.checked ?? isTicked).map(({ name }) => name));
}
