import type { Step } from "../progress.js";
import { searchEuclidean } from "./euclidean/search.js";
import type { Ranges } from "./ranges.js";
import type { Search } from "./search.js";
import { variedStarts } from "./varied.js";
import { searchWarped } from "./warped/search.js";

/** The levels of a search for windows of one length, among some starts. */
export function* stepsOf(search: Search, all: Ranges): Generator<Step, void> {
  const varied = variedStarts(search, all);
  if (varied !== all) yield { name: "spread", candidates: all.size, dismissed: all.size - varied.size, least: 0 };
  yield* search.query.window > 0 ? searchWarped(search, varied) : searchEuclidean(search, varied);
}
