// Paths, threads and servers exist only in Node. A bundle for a browser has none of their code.

import { InputError } from "@mrpyca/series";
import { node } from "#node";

export { node };

/** `what` starts the sentence "... needs Node". */
export function needNode(what: string): NonNullable<typeof node> {
  if (node) return node;
  throw new InputError(`${what} needs Node, since a browser has no paths.`, { code: "NEEDS_NODE" });
}
