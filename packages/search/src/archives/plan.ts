// A caller's query and options, checked, and as every stage of a search of archives needs them.

import { OptionError, type Series } from "@mrpyca/series";
import { checkCount, show } from "@mrpyca/series/internal";
import { exclusionOf } from "../matches/find-matches.js";
import { lengthsOf } from "../matches/lengths.js";
import { warpsLengthsOf } from "../nearest/find-nearest.js";
import { type Query, type Target, toQuery } from "../query.js";
import { type Shape, shapeOf } from "../shape.js";
import { type Within, withinOf } from "../within.js";
import { type Template, templatesOf } from "./bounds/template.js";
import type { ArchiveSearchOptions } from "./options.js";

const OWN_OPTIONS = ["acceptUneven", "exclusion", "stretch", "warpLengths", "whole", "level", "signal", "within"];

export class Plan {
  readonly query: Query;
  readonly isWhole: boolean;
  readonly warpsLengths: boolean;
  readonly hasTimeScales: boolean;
  readonly exclusion: number;
  readonly level: number | undefined;
  readonly acceptsUneven: boolean;
  readonly within: Within | undefined;
  readonly #lengths: readonly number[];
  readonly #shapes = new Map<number, { shape: Shape; templates?: Template[] }>();

  constructor(target: Target, series: Series, options: ArchiveSearchOptions) {
    this.query = toQuery(target, series, options, OWN_OPTIONS);
    this.isWhole = isWhole(options);
    this.warpsLengths = warpsLengthsOf(options);
    this.hasTimeScales = options.stretch !== undefined;
    this.exclusion = exclusionOf(series.rows, options);
    this.level = options.level === undefined ? undefined : checkCount("level", options.level, 0);
    this.acceptsUneven = options.acceptUneven ?? false;
    this.within = withinOf(options.within);
    this.#lengths = lengthsOf(series.rows, options.stretch).sort((a, b) => a - b);
  }

  /** Of the windows in a series of `rows` rows, shortest first. */
  lengthsIn(rows: number): readonly number[] {
    return this.isWhole ? [rows] : this.#lengths;
  }

  shapeAt(rows: number): Shape {
    return this.#at(rows).shape;
  }

  templatesAt(rows: number): Template[] {
    const known = this.#at(rows);
    known.templates ??= templatesOf(known.shape);
    return known.templates;
  }

  #at(rows: number): { shape: Shape; templates?: Template[] } {
    const known = this.#shapes.get(rows) ?? { shape: shapeOf(this.query, rows, this.warpsLengths) };
    // Whole series may each have a length of their own.
    if (this.isWhole) this.#shapes.clear();
    this.#shapes.set(rows, known);
    return known;
  }
}

function isWhole(options: ArchiveSearchOptions): boolean {
  const { whole = false } = options;
  if (typeof whole !== "boolean")
    throw new OptionError(`whole must be true or false, but is ${show(whole)}.`, { option: "whole" });
  const foreign = (whole ? (["exclusion", "stretch", "within"] as const) : (["warpLengths"] as const)).find(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (foreign)
    throw new OptionError(`${foreign} applies only ${whole ? "without" : "with"} whole.`, { option: foreign });
  return whole;
}
