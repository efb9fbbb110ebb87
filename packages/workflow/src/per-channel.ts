import type { Amount } from "@mrpyca/series";
import { optionError } from "@mrpyca/series/internal";

/** An amount for each channel: as text, or one by one in their order or by name. It stays the same in JSON. */
export type Amounts = string | readonly string[] | Readonly<Record<string, string>>;

const BARE_AMOUNT = /^[\d.e+-]+%?$/;

/**
 * `0.5`, `1%`, `0.5,2` or `temp=0.5,rh=2%`, as one amount for each channel. A bare value among named ones is for the rest.
 * `otherwise` is for the channels left out.
 */
export function parseAmounts(option: string, given: Amounts, names: readonly string[], otherwise: number): Amount[] {
  return textsOf(option, given, names).map((amount) => {
    if (amount === undefined) return otherwise;
    if (amount === "Infinity" && typeof given !== "string") return Number.POSITIVE_INFINITY;
    const digits = amount.trim().replace(/%$/, "");
    const number = Number(digits);
    if (digits === "" || !Number.isFinite(number) || number < 0) {
      throw optionError(option, `takes numbers of 0 or more, as in 0.5 or ${names[0]}=0.5, but got "${amount}".`);
    }
    return amount.trim().endsWith("%") ? (`${number}%` as const) : number;
  });
}

/** The same where no range is known. A percentage needs none on the `log` channels. */
export function parsePerChannel(
  option: string,
  given: Amounts,
  names: readonly string[],
  otherwise: number,
  log: readonly string[] = [],
): number[] {
  return parseAmounts(option, given, names, otherwise).map((amount, c) => {
    if (typeof amount === "number") return amount;
    if (log.includes(names[c])) return Number.parseFloat(amount) / 100;
    throw optionError(option, `cannot be a percentage here, where the range is not known. Give a number.`);
  });
}

export function hasShares(given: Amounts | undefined): boolean {
  return (typeof given === "string" ? [given] : Object.values(given ?? {})).some((text) => text.includes("%"));
}

function textsOf(option: string, given: Amounts, names: readonly string[]): readonly (string | undefined)[] {
  if (Array.isArray(given)) return amountsInOrder(option, given, names);
  if (typeof given !== "string") return inOrderOf(option, new Map(Object.entries(given)), names);
  if (given.includes("=")) return amountsByName(option, given, names);
  return given.includes(",") ? amountsInOrder(option, given.split(","), names) : names.map(() => given);
}

function inOrderOf(
  option: string,
  named: ReadonlyMap<string, string>,
  names: readonly string[],
): (string | undefined)[] {
  const unknown = [...named.keys()].find((name) => !names.includes(name));
  if (unknown === undefined) return names.map((name) => named.get(name));
  throw optionError(option, `names "${unknown}", but the channels are ${names.join(", ")}.`, {
    code: "UNKNOWN_COLUMN",
  });
}

function amountsInOrder(option: string, parts: readonly string[], names: readonly string[]): readonly string[] {
  if (parts.length === names.length) return parts;
  throw optionError(option, `has ${parts.length} values, but there are ${names.length} channels: ${names.join(", ")}.`);
}

function amountsByName(option: string, text: string, names: readonly string[]): (string | undefined)[] {
  const named = new Map<string, string>();
  let rest: string | undefined;
  for (const item of itemsOf(text)) {
    if (BARE_AMOUNT.test(item)) {
      rest = item;
      continue;
    }
    const split = item.lastIndexOf("=");
    const name = (split < 0 ? item : item.slice(0, split)).trim();
    named.set(name, item.slice(split + 1));
  }
  return inOrderOf(option, named, names).map((amount) => amount ?? rest);
}

/** A name may hold commas, so the parts between them are gathered up to the next one with a value. */
function itemsOf(text: string): string[] {
  const items: string[] = [];
  let held: string[] = [];
  for (const part of text.split(",")) {
    held.push(part);
    const item = held.join(",");
    if (!item.includes("=") && !BARE_AMOUNT.test(item)) continue;
    items.push(item);
    held = [];
  }
  return held.length > 0 ? [...items, held.join(",")] : items;
}
