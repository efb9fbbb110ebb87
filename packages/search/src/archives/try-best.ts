// Compares the most promising spans in full as they are met, so that the limit is low for the sections that follow.
import { compareRows } from "./compare-rows.js";
import type { SearchContext } from "./search-context.js";
import type { Section, Span } from "./spans.js";

/** A span is tried if its estimate is among the best so far: this many more than are wanted. */
const EXTRA_TRIES = 1;

export class Trier {
  readonly #context: SearchContext;
  /** The least estimates of the spans that were tried, in order. */
  #records: number[] = [];

  constructor(context: SearchContext) {
    this.#context = context;
  }

  /** Takes those that it compares out of the section. */
  async tryBest(section: Section): Promise<void> {
    const chosen = this.#choose(section.spans);
    if (chosen.length === 0) return;
    await compareRows(
      this.#context,
      chosen.map((span) => ({ subject: section.subject, spans: [span] })),
    );
    section.spans = section.spans.filter((span) => !chosen.includes(span));
  }

  #choose(spans: readonly Span[]): Span[] {
    const { plan, results } = this.#context;
    const { k } = plan.query;
    if (!Number.isFinite(k)) return [];
    const kept = k + EXTRA_TRIES;
    // What was tried may have had gaps, or been too flat.
    if (!Number.isFinite(results.limit) && this.#records.length >= kept) this.#records = [];
    const isRecord = ({ estimate }: Span): boolean => estimate < (this.#records[kept - 1] ?? Number.POSITIVE_INFINITY);
    const chosen: Span[] = [];
    for (const span of spans.filter(isRecord).sort((a, b) => a.estimate - b.estimate)) {
      if (!isRecord(span) || chosen.length === k) break;
      // Neighbours would hide one another.
      if (chosen.some(({ first }) => Math.abs(first - span.first) < span.rows)) continue;
      chosen.push(span);
      this.#records = [...this.#records, span.estimate].sort((a, b) => a - b).slice(0, kept);
    }
    return chosen;
  }
}
