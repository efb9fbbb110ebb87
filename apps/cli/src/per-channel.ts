import { OptionError, type Series } from "@mrpyca/series";

/** Each channel's least and greatest value; NaN for an empty one. */
export function rangeOf(values: Float64Array, from = 0, to: number = values.length): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let row = from; row < to; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > most) most = values[row];
  }
  return least <= most ? [least, most] : [Number.NaN, Number.NaN];
}

/**
 * `0.5`, `1%`, `0.5,2` or `temp=0.5,rh=2%`, as one number for each channel. A bare value among named ones is for the rest.
 * `series` gives the ranges that percentages need; `otherwise` is for the channels left out.
 */
export function parsePerChannel(
  flag: string,
  text: string,
  names: readonly string[],
  otherwise: number,
  series?: Series,
): number[] {
  const amount = (value: string, c: number): number => {
    const share = value.trim().endsWith("%");
    const digits = value.trim().replace(/%$/, "");
    if (digits === "" || !(Number(digits) >= 0) || !Number.isFinite(Number(digits))) {
      throw new OptionError(`${flag} takes numbers of 0 or more, as in 0.5 or ${names[0]}=0.5, but got "${value}".`);
    }
    if (!share) return Number(digits);
    if (!series)
      throw new OptionError(`${flag} cannot be a percentage here, where the range is not known. Give a number.`);
    const [least, most] = rangeOf(series.channels[c]);
    return (Number(digits) / 100) * (most - least || 0);
  };
  const parts = text.split(",");
  if (!text.includes("=")) {
    if (parts.length === 1 || parts.length === names.length) return names.map((_, c) => amount(parts[c] ?? text, c));
    throw new OptionError(
      `${flag} has ${parts.length} values, but there are ${names.length} channels: ${names.join(", ")}.`,
    );
  }

  const named = new Map<number, string>();
  let rest: string | undefined;
  // A name may hold commas, so parts are gathered up to the next one with a value.
  for (let i = 0, held = ""; i < parts.length; i++) {
    const part = held + parts[i];
    const split = part.lastIndexOf("=");
    if (split < 0 && /^[\d.e+-]+%?$/.test(part)) rest = part;
    else if (split < 0 && i < parts.length - 1) held = `${part},`;
    else {
      const name = (split < 0 ? part : part.slice(0, split)).trim();
      if (!names.includes(name))
        throw new OptionError(`${flag} names "${name}", but the channels are ${names.join(", ")}.`);
      named.set(names.indexOf(name), part.slice(split + 1));
      held = "";
    }
  }
  return names.map((_, c) => {
    const value = named.get(c) ?? rest;
    return value === undefined ? otherwise : amount(value, c);
  });
}
