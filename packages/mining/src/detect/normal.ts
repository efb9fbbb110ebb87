// What a recording that is known to be good says of each group. It is learned once, however many are held against it.
import { type Group, InputError, type Series, splitGroups } from "@mrpyca/series";
import { checkSeries, counted, isGrouped, show } from "@mrpyca/series/internal";
import { counterpartOf, partOf } from "../request.js";
import type { Steps } from "../steps.js";
import type { Baseline } from "./baseline.js";
import type { Capacity } from "./gauge.js";
import { learn } from "./learn.js";

/** Fewer values do not tell what is usual. */
const LEAST_ROWS = 32;

const learned = /* @__PURE__ */ new WeakMap<Series, Map<string, Baseline>>();

export class Normal {
  readonly #series: Series;
  readonly #channels: readonly number[];
  readonly #capacity: Capacity;

  /** `chosen` are channels of `series`, which is to be held against it. */
  constructor(normal: Series, series: Series, chosen: readonly number[], capacity: Capacity) {
    checkSeries(normal, "normal series");
    this.#series = normal;
    this.#channels = chosen.map((c) => counterpartOf(series, c, normal, chosen.length === 1));
    this.#capacity = capacity;
  }

  /** From the group of that name, or from all groups if there is none. */
  *baselineFor(name: string | undefined): Steps<Baseline, "learning"> {
    const all = splitGroups(this.#series);
    const own = isGrouped(this.#series) ? all.find((group) => group.name === name) : undefined;
    const known = learned.get(this.#series) ?? new Map<string, Baseline>();
    const key = JSON.stringify([own?.name, this.#channels, this.#capacity.windows]);
    const baseline = known.get(key) ?? (yield* this.#learn(own ? [own] : all, own?.name));
    learned.set(this.#series, known.set(key, baseline));
    return baseline;
  }

  #learn(groups: readonly Group[], name: string | undefined): Steps<Baseline, "learning"> {
    const rows = groups.reduce((sum, { series }) => sum + series.rows, 0);
    if (rows < LEAST_ROWS) {
      const whose = name === undefined ? "" : ` of ${show(name)}`;
      throw new InputError(
        `The normal rows${whose} are too few to tell what is usual: ${counted(rows, "row")}. Give at least ${LEAST_ROWS}, and better some hundreds.`,
        { option: "normal" },
      );
    }
    return learn(
      groups.map((group) => partOf(group, this.#channels)),
      this.#capacity,
      true,
    );
  }
}
