// A parsed condition on the columns of one recording. `not` is moved down to the comparisons, so a missing value fails either way.
import { MrpycaError } from "@mrpyca/series";
import { show, showList, showOption } from "@mrpyca/series/internal";
import { cellColumnsOf, channelsOf, type Schema } from "@mrpyca/store/archive/internal";
import type { Timeline } from "../time/timeline.js";
import { nearestName } from "./nearest-name.js";
import { type Arithmetic, type Comparison, isComparison, parseCondition, type Syntax } from "./parse.js";
import { mistake, type Place, spelled, type Text } from "./tokens.js";

export interface Change {
  readonly kind: "change";
  readonly of: Value;
  readonly ticks: number;
  /** Set where it is that of an angle, which goes the short way round. */
  readonly period: number | undefined;
}

export type Value =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "channel" | "cells"; readonly column: number }
  | { readonly kind: "abs"; readonly of: Value }
  | { readonly kind: Arithmetic; readonly left: Value; readonly right: Value }
  | Change;

export interface WordTest {
  readonly kind: "word";
  readonly column: number;
  /** Null stands for an empty cell. */
  readonly word: string | null;
  readonly isEqual: boolean;
}

export type Test =
  | { readonly kind: "and" | "or"; readonly left: Test; readonly right: Test }
  | { readonly kind: "compare"; readonly how: Comparison; readonly left: Value; readonly right: Value }
  | { readonly kind: "missing"; readonly of: Value; readonly isMissing: boolean }
  | WordTest;

const OPPOSITES = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "=", and: "or", or: "and" } as const;

/** It binds the conditions of one question, and lists what they use together. */
export class Binder {
  readonly channels: Set<number> = new Set();
  readonly cells: Set<number> = new Set();
  readonly changes: Change[] = [];
  readonly words: WordTest[] = [];
  readonly #name: string;
  readonly #schema: Schema;
  readonly #timeline: Timeline;
  #given: Text = { option: "", text: "" };
  #isInChange = false;

  constructor({ name, schema }: { name: string; schema: Schema }, timeline: Timeline) {
    this.#name = name;
    this.#schema = schema;
    this.#timeline = timeline;
  }

  bind(given: Text): Test {
    this.#given = given;
    return this.#test(parseCondition(given), false);
  }

  #test(tree: Syntax, isNegated: boolean): Test {
    if (tree.kind === "not") return this.#test(tree.of, !isNegated);
    if (tree.kind === "missing") return this.#missing(tree.of, !isNegated);
    if (tree.kind === "and" || tree.kind === "or") {
      const [left, right] = [this.#test(tree.left, isNegated), this.#test(tree.right, isNegated)];
      return { kind: isNegated ? OPPOSITES[tree.kind] : tree.kind, left, right };
    }
    if ("left" in tree && isComparison(tree.kind))
      return this.#comparison(tree, isNegated ? OPPOSITES[tree.kind] : tree.kind);
    this.#value(tree);
    throw this.#mistake(tree, "This is a value, and no condition. Compare it with something, as in x > 0.");
  }

  #missing(of: Syntax, isMissing: boolean): Test {
    const value = this.#value(of);
    if (value.kind === "cells") return { kind: "word", column: value.column, word: null, isEqual: isMissing };
    return { kind: "missing", of: value, isMissing };
  }

  #comparison({ left, right }: { left: Syntax; right: Syntax }, how: Comparison): Test {
    const [word, other] = left.kind === "word" ? [left, right] : [right, left];
    if (word.kind !== "word") return { kind: "compare", how, left: this.#value(left), right: this.#value(right) };
    const column = this.#value(other);
    if (column.kind !== "cells")
      throw this.#mistake(
        word,
        "A word in single quotes can only be compared with a state. A column's name goes in double quotes.",
      );
    if (how !== "=" && how !== "!=") throw this.#mistake(word, "Words are compared with = or !=.");
    const test: WordTest = { kind: "word", column: column.column, word: word.value || null, isEqual: how === "=" };
    this.words.push(test);
    return test;
  }

  #value(tree: Syntax): Value {
    switch (tree.kind) {
      case "number":
        return tree;
      case "name":
        return this.#column(tree.value, tree);
      case "abs":
        return { kind: "abs", of: this.#value(tree.of) };
      case "change":
        return this.#change(tree);
      case "+":
      case "-":
      case "*":
      case "/":
        return { kind: tree.kind, left: this.#value(tree.left), right: this.#value(tree.right) };
      case "word":
        throw this.#mistake(tree, "Single quotes are for a state's word. A column's name goes in double quotes.");
      default:
        throw this.#mistake(tree, "This is a condition, where a value is needed.");
    }
  }

  #change(tree: Extract<Syntax, { kind: "change" }>): Change {
    if (this.#isInChange) throw this.#mistake(tree, "One change cannot be inside another.");
    this.#isInChange = true;
    const of = this.#value(tree.of);
    this.#isInChange = false;
    const period = of.kind === "channel" ? channelsOf(this.#schema)[of.column].kind.period : undefined;
    const change: Change = { kind: "change", of, ticks: this.#ticksIn(tree.duration), period };
    this.changes.push(change);
    return change;
  }

  #ticksIn(duration: Place & { value: string }): number {
    try {
      return this.#timeline.ticksIn(this.#given.option, duration.value);
    } catch (error) {
      if (!(error instanceof MrpycaError)) throw error;
      const forms = this.#timeline.perSecond
        ? "as in 30s, 5min or 2h"
        : "and a bare number, since the times are not dates";
      throw this.#mistake(duration, `A duration is above 0, ${forms}.`);
    }
  }

  #column(name: string, place: Place): Value {
    const [channels, cells] = [channelsOf(this.#schema), cellColumnsOf(this.#schema)].map((own) =>
      own.map((column) => column.name),
    );
    if (channels.includes(name)) {
      this.channels.add(channels.indexOf(name));
      return { kind: "channel", column: channels.indexOf(name) };
    }
    if (cells.includes(name)) {
      this.cells.add(cells.indexOf(name));
      return { kind: "cells", column: cells.indexOf(name) };
    }
    throw mistake(
      this.#given,
      place,
      this.#whyUnknown(name, [...channels, ...cells], cells.length > 0),
      "UNKNOWN_COLUMN",
    );
  }

  #whyUnknown(name: string, known: readonly string[], hasStates: boolean): string {
    const role = this.#schema.columns.find((column) => column.name === name)?.role;
    if (role === "time")
      return `${show(name)} is the time. Choose times with ${showOption("from")} and ${showOption("until")}.`;
    if (role === "group") return `${show(name)} tells the groups apart. Choose one with ${showOption("group")}.`;
    const nearest = nearestName(name, known);
    const advice =
      nearest === undefined ? `It has ${showList(known.map(spelled), 20)}.` : `Did you mean ${spelled(nearest)}?`;
    return `${this.#name} has no column ${show(name)}. ${advice}${hasStates && nearest === undefined ? " A state's word goes in single quotes." : ""}`;
  }

  #mistake(place: Place, fault: string): Error {
    return mistake(this.#given, place, fault);
  }
}
