import type { Match, Progress } from "@mrpyca/search";
import type { Series } from "@mrpyca/series";
import { hasUnevenTimes } from "@mrpyca/workflow";
import type { Rows, Timeline } from "./charts/timeline.js";
import { attempt } from "./page/attempt.js";
import { part } from "./page/dom.js";
import { clearMatches, showMatches } from "./page/matches.js";
import { showError } from "./page/status.js";
import { Background } from "./work/background.js";

/** Searches a series for a stretch of itself, in a worker of its own, so that it never waits for a solver. */
export class Finder {
  /** The query, then the matches so far. */
  marks: Rows[] = [];
  readonly #series: Series;
  readonly #timeline: Timeline;
  readonly #onChange: () => void;
  readonly #goTo: (rows: Rows) => void;
  readonly #worker: Background;
  #running: Rows | undefined;

  constructor(series: Series, timeline: Timeline, onChange: () => void, goTo: (rows: Rows) => void) {
    this.#series = series;
    this.#timeline = timeline;
    this.#onChange = onChange;
    this.#goTo = goTo;
    this.#worker = new Background({ task: "hold", args: [series, {}] });
    part("distance").onchange = () => {
      if (this.marks.length > 0) this.search({ ...this.marks[0] });
    };
    clearMatches();
  }

  async search(query: Rows): Promise<void> {
    if (this.#running) this.#worker.cancel();
    this.#running = query;
    this.marks = [query];
    this.#onChange();
    showError();
    clearMatches("Searching…");
    const finished = await attempt(() => this.#run(query));
    if (this.#running !== query) return;
    this.#running = undefined;
    if (!finished) part("search-state").textContent = "The search did not finish.";
  }

  async #run(query: Rows): Promise<void> {
    const distance = part<HTMLSelectElement>("distance").value as "euclidean" | "dtw";
    const channels = await this.#worker.run(
      "Searching",
      "search",
      [query.first, query.last + 1, distance],
      (progress) => {
        if (typeof progress !== "number") this.#show(query, progress);
      },
    );
    if (channels.length < this.#series.names.length) {
      part("search-state").append("; channels with a gap there were left out");
    }
    if (hasUnevenTimes(this.#series)) {
      part("search-state").append("; the times are uneven, but shapes were compared row by row");
    }
  }

  #show(query: Rows, progress: Progress<Match>): void {
    showMatches(progress, { series: this.#series, query, describe: this.#timeline.describe, goTo: this.#goTo });
    const found = progress.matches.map(({ start }) => ({ first: start, last: start + query.last - query.first }));
    this.marks = [query, ...found];
    this.#onChange();
  }

  close(): void {
    this.#running = undefined;
    this.#worker.cancel();
  }
}
