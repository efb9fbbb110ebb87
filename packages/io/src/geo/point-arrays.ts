// Arrays among a feature's properties that have an item for each point, such as times and heart rates.
import { isObject } from "../formats/json-text.js";

/** These may have as many items as a short line has points, by chance. */
const NOT_PER_POINT = /bbox|bounds|extent|colou?r|rgba?$|range|cent(er|re)|dash/i;

/** Where a geometry's lines are in its coordinates, and how many points each has. */
export interface LinePlace {
  readonly at: readonly number[];
  readonly points: number;
}

export interface PointArray {
  readonly path: readonly string[];
  /** The items of each line. */
  readonly items: readonly (readonly unknown[])[];
  /** The array again, in its own nesting, with these items for each line. */
  rebuilt(items: readonly (readonly unknown[])[]): unknown;
}

/** An array is nested as the coordinates are, or runs through all the lines in one. */
export function findPointArrays(
  value: unknown,
  lines: readonly LinePlace[],
  path: readonly string[] = [],
): PointArray[] {
  if (isObject(value))
    return Object.entries(value).flatMap(([key, child]) => findPointArrays(child, lines, [...path, key]));
  if (!Array.isArray(value) || lines.length === 0 || path.length === 0 || NOT_PER_POINT.test(path.join())) return [];
  const nested = lines.map(({ at }) => at.reduce((list: unknown, i) => (list as unknown[] | undefined)?.[i], value));
  if (nested.every((items, i) => Array.isArray(items) && items.length === lines[i].points)) {
    return [{ path, items: nested as unknown[][], rebuilt: (kept) => nestedLike(value, lines[0].at.length, kept) }];
  }
  if (value.length !== lines.reduce((sum, { points }) => sum + points, 0)) return [];
  let end = 0;
  const items = lines.map(({ points }) => {
    end += points;
    return value.slice(end - points, end);
  });
  return [{ path, items, rebuilt: (kept) => kept.flat() }];
}

/** `model` with these lines in place of the arrays that it has at this depth. */
export function nestedLike(model: unknown, depth: number, lines: readonly (readonly unknown[])[]): unknown {
  const rest = lines.values();
  const descend = (value: unknown, left: number): unknown => {
    if (left === 0) return rest.next().value ?? value;
    return Array.isArray(value) ? value.map((inner) => descend(inner, left - 1)) : value;
  };
  return descend(model, depth);
}
