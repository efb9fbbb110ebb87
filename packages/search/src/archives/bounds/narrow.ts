// Applies the closer bound to what a level has left, a window at a time.
import type { Span } from "../spans.js";
import { DrawnLine } from "./by-bucket.js";
import type { Cluster } from "./sift.js";
import type { Template } from "./template.js";

/** For spans of one length. One window that may be within the limit is enough to keep its span, whose rows are then read anyway. */
export function narrow(
  clusters: readonly Cluster[],
  templates: readonly Template[],
  weight: number,
  limit: number,
): Span[] {
  return clusters.flatMap(({ spans, origin, lines }) => {
    const drawn = lines.map((line, c) => new DrawnLine(line, templates[c]));
    const isPast = (start: number): boolean =>
      weight * drawn.reduce((sum, line) => sum + line.least(start - origin), 0) > limit;
    return spans.flatMap((span) => {
      let { first } = span;
      while (first <= span.last && isPast(first)) first++;
      return first <= span.last ? [{ ...span, first }] : [];
    });
  });
}
