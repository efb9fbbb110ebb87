// Columns that are nearly channels, or whose numbers may not all be in one unit.
import { show, showOption } from "@mrpyca/series/internal";
import { kindOf } from "./cell-kinds.js";
import { areLabels } from "./label-cells.js";
import { unitBehind } from "./numbers.js";
import type { Column } from "./sampled-columns.js";

/** A column of text gets a warning if this share of its cells are numbers. */
const MIXED_SHARE = 1 / 4;

export function mixedWarnings(textColumns: readonly Column[]): string[] {
  return textColumns.flatMap(({ name, kind, named, cells }) => {
    const numbers = cells.filter((cell) => kindOf(cell) === "number");
    if (kind !== "word" || !named || numbers.length < MIXED_SHARE * cells.length) return [];
    const units = [...new Set(numbers.map(unitBehind))].filter(Boolean);
    if (units.length > 1) {
      return [
        `Column ${show(name)} mixes the units ${units.map(show).join(", ")}, so it is not a channel. Export it in one.`,
      ];
    }
    if (
      numbers.length === cells.length ||
      areLabels(
        name,
        numbers,
        cells.filter((cell) => kindOf(cell) !== "number"),
      )
    )
      return [];
    return [
      `Column ${show(name)} mixes numbers and text, so it is not a channel. Name its words with ${showOption("missing")}.`,
    ];
  });
}

/** In `1.2 K` and `900`, the unit may be a factor. */
export function bareNumberWarnings({ name, cells }: Column, suffix: string): string[] {
  const plain = suffix ? cells.find((cell) => unitBehind(cell) === "" && Math.abs(Number(cell)) > 0) : undefined;
  if (plain === undefined) return [];
  return [
    `${show(plain)} in column ${show(name)} has no unit, and was read as being in ${show(suffix)} like the first.`,
  ];
}
