// The keys of a .mrp header that only some series need: kinds of channel, groups, states and outages.
import { type Labels, LimitError, type Series, type SeriesInput } from "@mrpyca/series";
import { findOutages, isGrouped, isPlain, kindOptionsOf, show } from "@mrpyca/series/internal";
import { MOST_ITEMS } from "../message-pack.js";
import { damaged } from "./frames.js";
import { packSteps, unpackSteps } from "./packing.js";

type Words = Pick<Labels, "name" | "words">;

export interface StoredSignals {
  readonly kinds: Pick<SeriesInput, "hold" | "angles" | "log">;
  readonly by: readonly Words[];
  readonly states: readonly Words[];
  readonly outages: Uint32Array | undefined;
  readonly maxGap: number | undefined;
}

/** A plain series has none of them. */
export function signalFields(series: Series): object {
  const { kinds, by, states, outages, maxGap } = series;
  const crowded = [...by, ...states].find(({ words }) => words.length > MOST_ITEMS);
  if (crowded)
    throw new LimitError(`A .mrp file holds at most ${MOST_ITEMS} different words of ${show(crowded.name)}.`);
  const wordsOf = (columns: readonly Labels[]): Words[] | undefined =>
    columns.length > 0 ? columns.map(({ name, words }) => ({ name, words })) : undefined;
  const goesWithoutSaying = outages.length === 0 && !isGrouped(series) && findOutages(series).length === 0;
  return {
    kinds: kinds.every(isPlain) ? undefined : kinds,
    by: wordsOf(by),
    states: wordsOf(states),
    outages: goesWithoutSaying ? undefined : packSteps(outages),
    maxGap,
  };
}

/** Only their outline is checked here. `createSeries` checks the rest. */
export function toSignals(name: string, frame: Record<string, unknown>, names: string[], rows: number): StoredSignals {
  const listOf = <Item>(key: string): Item[] => {
    const list = frame[key] ?? [];
    if (Array.isArray(list) && list.every((item) => typeof item === "object" && item !== null)) return list;
    throw damaged(name, `the ${key} of its header are of the wrong kind`);
  };
  const kinds = listOf<Series["kinds"][number]>("kinds");
  if (kinds.length > 0 && kinds.length !== names.length) throw damaged(name, "its kinds do not match its channels");
  const outages = frame.outages instanceof Uint8Array ? unpackSteps(frame.outages, rows) : undefined;
  if (frame.outages !== undefined && !outages) throw damaged(name, "its outages are not rows");
  return {
    kinds: kinds.length > 0 ? kindOptionsOf({ names, kinds }) : {},
    by: listOf("by"),
    states: listOf("states"),
    outages,
    maxGap: frame.maxGap as number | undefined,
  };
}
