import { element, part } from "./dom.js";

/** A longer list ends in an ellipsis. */
const MOST_LISTED = 30;

/** A fact with no text is left out. */
export function showFacts(heading: string, facts: Record<string, string | undefined>): void {
  const known = Object.entries(facts).filter(([, text]) => text);
  part("reading").hidden = false;
  part("facts-heading").textContent = heading;
  part("facts").replaceChildren(
    ...known.flatMap(([name, text]) => [element("dt", {}, name), element("dd", {}, text as string)]),
  );
}

export function listed(items: readonly string[]): string {
  return items.slice(0, MOST_LISTED).join(", ") + (items.length > MOST_LISTED ? ", …" : "");
}
