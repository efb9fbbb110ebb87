// Which rows start a period where none is open, and which end one that is.

/** The same for every row of a stretch. */
export interface Verdict {
  readonly starts: boolean;
  readonly stops: boolean;
}

/** A 1 for each row that it is so of, or one answer for all. */
type Mask = Uint8Array | boolean;

export interface Marks {
  readonly starts: Mask;
  /** Undefined: every row that does not start one. */
  readonly stops: Mask | undefined;
}

/** The first row from `first` that has this mark, or `count` if there is none. */
export function nextRow(mask: Mask, mark: 0 | 1, first: number, count: number): number {
  if (typeof mask === "boolean") return Number(mask) === mark ? first : count;
  let i = first;
  while (i < count && mask[i] !== mark) i++;
  return i;
}

export function nextStop({ starts, stops }: Marks, first: number, count: number): number {
  return stops === undefined ? nextRow(starts, 0, first, count) : nextRow(stops, 1, first, count);
}

/** A row outside these, which rise, starts no period and ends any. */
export function limitedTo(
  inside: readonly { start: number; stop: number }[],
  { starts, stops }: Marks,
  count: number,
): Marks {
  const limited = (mask: Mask, outside: 0 | 1): Uint8Array => {
    const rows = new Uint8Array(count).fill(outside);
    for (const { start, stop } of inside) {
      if (typeof mask === "boolean") rows.fill(Number(mask), start, stop);
      else rows.set(mask.subarray(start, stop), start);
    }
    return rows;
  };
  return { starts: limited(starts, 0), stops: stops === undefined ? undefined : limited(stops, 1) };
}
