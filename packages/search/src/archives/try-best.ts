// Compares the most promising spans in full as they are met, so that the limit is low for the sections that follow.
import { compareRows } from "./compare-rows.js";
import type { SearchContext } from "./search-context.js";
import type { Section, Span } from "./spans.js";

/** A span is tried if its estimate is among the best so far: this many more than are wanted. */
const EXTRA_TRIES = 1;

interface Candidate {
  readonly section: Section;
  readonly span: Span;
}

export class Trier {
  readonly #context: SearchContext;
  /** The least estimates of the spans that were tried, in order. */
  #records: number[] = [];

  constructor(context: SearchContext) {
    this.#context = context;
  }

  /** Takes those that it compares out of their sections. Their rows are read together. */
  async tryBest(sections: readonly Section[]): Promise<void> {
    const chosen = this.#choose(sections);
    for (const { section, span } of chosen) section.spans = section.spans.filter((other) => other !== span);
    await compareRows(
      this.#context,
      chosen.map(({ section, span }) => ({ subject: section.subject, spans: [span] })),
    );
  }

  #choose(sections: readonly Section[]): Candidate[] {
    const { plan, results } = this.#context;
    const { k } = plan.query;
    if (!Number.isFinite(k)) return [];
    const kept = k + EXTRA_TRIES;
    // What was tried may have had gaps, or been too flat.
    if (!Number.isFinite(results.limit) && this.#records.length >= kept) this.#records = [];
    const isRecord = ({ estimate }: Span): boolean => estimate < (this.#records[kept - 1] ?? Number.POSITIVE_INFINITY);
    const candidates = sections.flatMap((section) => section.spans.filter(isRecord).map((span) => ({ section, span })));
    const chosen: Candidate[] = [];
    for (const candidate of candidates.sort((a, b) => a.span.estimate - b.span.estimate)) {
      if (!isRecord(candidate.span) || chosen.length === kept) break;
      if (chosen.some((other) => areNeighbours(other, candidate))) continue;
      chosen.push(candidate);
      this.#records = [...this.#records, candidate.span.estimate].sort((a, b) => a - b).slice(0, kept);
    }
    return chosen;
  }
}

/** They would hide one another. */
function areNeighbours(a: Candidate, b: Candidate): boolean {
  return a.section.subject === b.section.subject && Math.abs(a.span.first - b.span.first) < b.span.rows;
}
