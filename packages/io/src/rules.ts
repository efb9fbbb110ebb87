// Each stage of reading is a short table of named rules. The first that applies decides, and `inspect` shows which.
import { showOption } from "@mrpyca/series/internal";
import type { Ruling } from "./recording.js";

export interface Rule<Given, Verdict> {
  readonly name: string;
  /** What the rule goes by, as a user can check it in the file. */
  readonly evidence: string;
  /** Undefined where the evidence is lacking. */
  apply(given: Given): Verdict | undefined;
}

export interface Decided<Verdict> {
  readonly verdict: Verdict;
  readonly ruling: Ruling;
}

/** The last rule must always apply. */
export function decide<Given, Verdict>(
  stage: string,
  rules: readonly Rule<Given, Verdict>[],
  given: Given,
): Decided<Verdict> {
  for (const { name, evidence, apply } of rules) {
    const verdict = apply(given);
    if (verdict !== undefined) return { verdict, ruling: { stage, rule: name, evidence } };
  }
  throw new Error(`No rule decided the ${stage}.`);
}

/** The rule by which an option settles its stage. */
export function statedBy<Given, Verdict>(
  option: string,
  apply: (given: Given) => Verdict | undefined,
): Rule<Given, Verdict> {
  return { name: "stated", evidence: `${showOption(option)} was given`, apply };
}

/** The same decisions, after those of the stages before them. */
export function afterRulings<Read extends { decisions: { rules?: readonly Ruling[] } }>(
  earlier: readonly Ruling[],
  read: Read,
): Read {
  return { ...read, decisions: { ...read.decisions, rules: [...earlier, ...(read.decisions.rules ?? [])] } };
}

/** The same warnings, after those of the stages before them. */
export function afterWarnings<Read extends { warnings: readonly string[] }>(
  earlier: Iterable<string>,
  read: Read,
): Read {
  return { ...read, warnings: [...earlier, ...read.warnings] };
}
