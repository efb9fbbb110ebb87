import { type Amount, OptionError } from "@mrpyca/series";

const BARE_AMOUNT = /^[\d.e+-]+%?$/;

/**
 * `0.5`, `1%`, `0.5,2` or `temp=0.5,rh=2%`, as one amount for each channel. A bare value among named ones is for the rest.
 * `otherwise` is for the channels left out.
 */
export function parseAmounts(flag: string, text: string, names: readonly string[], otherwise: number): Amount[] {
  const amounts = text.includes("=") ? amountsByName(flag, text, names) : amountsInOrder(flag, text, names);
  return amounts.map((amount) => {
    if (amount === undefined) return otherwise;
    const digits = amount.trim().replace(/%$/, "");
    const number = Number(digits);
    if (digits === "" || !Number.isFinite(number) || number < 0) {
      throw new OptionError(`${flag} takes numbers of 0 or more, as in 0.5 or ${names[0]}=0.5, but got "${amount}".`);
    }
    return amount.trim().endsWith("%") ? (`${number}%` as const) : number;
  });
}

/** The same where no range is known. A percentage needs none on the `log` channels. */
export function parsePerChannel(
  flag: string,
  text: string,
  names: readonly string[],
  otherwise: number,
  log: readonly string[] = [],
): number[] {
  return parseAmounts(flag, text, names, otherwise).map((amount, c) => {
    if (typeof amount === "number") return amount;
    if (log.includes(names[c])) return Number.parseFloat(amount) / 100;
    throw new OptionError(`${flag} cannot be a percentage here, where the range is not known. Give a number.`);
  });
}

function amountsInOrder(flag: string, text: string, names: readonly string[]): string[] {
  const parts = text.split(",");
  if (parts.length === 1) return names.map(() => text);
  if (parts.length === names.length) return parts;
  throw new OptionError(
    `${flag} has ${parts.length} values, but there are ${names.length} channels: ${names.join(", ")}.`,
  );
}

function amountsByName(flag: string, text: string, names: readonly string[]): (string | undefined)[] {
  const named = new Map<string, string>();
  let rest: string | undefined;
  for (const item of itemsOf(text)) {
    if (BARE_AMOUNT.test(item)) {
      rest = item;
      continue;
    }
    const split = item.lastIndexOf("=");
    const name = (split < 0 ? item : item.slice(0, split)).trim();
    if (!names.includes(name)) {
      throw new OptionError(`${flag} names "${name}", but the channels are ${names.join(", ")}.`);
    }
    named.set(name, item.slice(split + 1));
  }
  return names.map((name) => named.get(name) ?? rest);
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
