// A condition as a tree. It is parsed, and never run as code.
import { KEYWORDS, mistake, type Place, type Text, type Token, tokensOf } from "./tokens.js";

const DEEPEST_CONDITION = 32;
const FUNCTIONS = ["abs", "missing", "change"] as const;
const COMPARISONS = ["<", "<=", ">", ">=", "=", "!="] as const;

export type Comparison = (typeof COMPARISONS)[number];
export type Arithmetic = "+" | "-" | "*" | "/";

export type Syntax = Place &
  (
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "name" | "word"; readonly value: string }
    | { readonly kind: "not" | "abs" | "missing"; readonly of: Syntax }
    | { readonly kind: "change"; readonly of: Syntax; readonly duration: Token }
    | { readonly kind: "and" | "or" | Comparison | Arithmetic; readonly left: Syntax; readonly right: Syntax }
  );

type Binary = Extract<Syntax, { left: Syntax }>["kind"];

export function parseCondition(given: Text): Syntax {
  return new Parser(given).whole();
}

export function isComparison(kind: string): kind is Comparison {
  return (COMPARISONS as readonly string[]).includes(kind);
}

class Parser {
  readonly #given: Text;
  readonly #tokens: readonly Token[];
  #next = 0;
  #depth = 0;

  constructor(given: Text) {
    this.#given = given;
    this.#tokens = tokensOf(given);
  }

  whole(): Syntax {
    const tree = this.#or();
    if (this.#token.kind !== "end") throw this.#unexpected('"and", "or" or the end');
    return tree;
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #or(): Syntax {
    return this.#chain(["or"], () => this.#chain(["and"], () => this.#not()));
  }

  #not(): Syntax {
    const { at } = this.#token;
    if (!this.#take(["not"])) return this.#comparison();
    const of = this.#nested(() => this.#not());
    return { kind: "not", of, at, stop: of.stop };
  }

  #comparison(): Syntax {
    const left = this.#sum();
    const kind = this.#take(COMPARISONS);
    if (!kind) return left;
    const right = this.#sum();
    if (this.#token.kind === "sign" && isComparison(this.#token.value))
      throw mistake(this.#given, this.#token, 'Join two comparisons with "and", as in 1 < x and x < 2.');
    return { kind, left, right, at: left.at, stop: right.stop };
  }

  #sum(): Syntax {
    return this.#chain(["+", "-"], () => this.#chain(["*", "/"], () => this.#signed()));
  }

  #signed(): Syntax {
    const { at, stop } = this.#token;
    const sign = this.#take(["-", "+"]);
    if (!sign) return this.#operand();
    const right = this.#nested(() => this.#signed());
    const factor = sign === "-" ? -1 : 1;
    if (right.kind === "number") return { ...right, at, value: factor * right.value };
    return { kind: "*", left: { kind: "number", value: factor, at, stop }, right, at, stop: right.stop };
  }

  #operand(): Syntax {
    const token = this.#token;
    const { kind, value, at, stop } = token;
    if (this.#take(["("])) return { ...this.#nested(() => this.#or()), at, stop: this.#expect(")") };
    if (kind === "duration")
      throw mistake(
        this.#given,
        token,
        "A number has no unit here. A name that starts with a digit goes in double quotes.",
      );
    if (kind === "sign" || kind === "end" || (kind === "bare" && KEYWORDS.includes(value.toLowerCase())))
      throw this.#unexpected("a name or a number");
    this.#next++;
    if (kind === "number") return { kind, value: Number(value), at, stop };
    if (kind === "bare" && this.#take(["("])) return this.#call(token);
    return { kind: kind === "word" ? "word" : "name", value, at, stop };
  }

  #call(name: Token): Syntax {
    const kind = FUNCTIONS.find((known) => known === name.value.toLowerCase());
    if (!kind)
      throw mistake(
        this.#given,
        name,
        "The functions are abs, missing and change. A name with brackets goes in double quotes.",
      );
    const of = this.#nested(() => this.#or());
    if (kind !== "change") return { kind, of, at: name.at, stop: this.#expect(")") };
    if (!this.#take([","]) || !["number", "duration"].includes(this.#token.kind))
      throw this.#unexpected("a comma and a duration, as in change(temp, 5min),");
    let duration = this.#tokens[this.#next++];
    if (duration.kind === "number" && this.#token.kind === "bare") {
      const unit = this.#tokens[this.#next++];
      duration = { ...duration, value: duration.value + unit.value, stop: unit.stop };
    }
    return { kind, of, duration, at: name.at, stop: this.#expect(")") };
  }

  #chain(kinds: readonly Binary[], operand: () => Syntax): Syntax {
    let left = operand();
    for (let kind = this.#take(kinds); kind; kind = this.#take(kinds)) {
      const right = operand();
      left = { kind, left, right, at: left.at, stop: right.stop };
    }
    return left;
  }

  #nested(parse: () => Syntax): Syntax {
    if (++this.#depth > DEEPEST_CONDITION)
      throw mistake(this.#given, this.#token, `It may nest ${DEEPEST_CONDITION} deep.`, "LIMIT_EXCEEDED");
    const tree = parse();
    this.#depth--;
    return tree;
  }

  #take<Value extends string>(values: readonly Value[]): Value | undefined {
    const { kind, value } = this.#token;
    const found = kind === "sign" || kind === "bare" ? values.find((own) => own === value.toLowerCase()) : undefined;
    if (found) this.#next++;
    return found;
  }

  /** Gives where it ends. */
  #expect(sign: string): number {
    const { stop } = this.#token;
    if (!this.#take([sign])) throw this.#unexpected(`"${sign}"`);
    return stop;
  }

  #unexpected(expected: string): Error {
    const { kind, value } = this.#token;
    const before = this.#tokens[this.#next - 1];
    const followsName =
      before?.kind === "bare" && !KEYWORDS.includes(before.value.toLowerCase()) && kind !== "sign" && kind !== "end";
    let advice = followsName ? " A name with spaces goes in double quotes." : "";
    if (value === "," && before?.kind === "number") advice = " Decimals follow a point.";
    return mistake(this.#given, this.#token, `Expected ${expected} here.${advice}`);
  }
}
