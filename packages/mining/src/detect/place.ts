// The findings at one place, and what they say of its rows and its score.
import type { Finding, Track } from "./track.js";

/** Both ends are included. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

const NOWHERE: Extent = { start: Number.POSITIVE_INFINITY, end: Number.NEGATIVE_INFINITY };
/** A spike has at most this many rows. A window that short shows it with this share of the greatest excess, or less if its rows are sure. */
const SPIKE = { rows: 4, share: 0.6, sureShare: 0.2 };

const NEARLY_ALL = 0.75;

interface Summary extends Extent {
  /** The evidence of the channel that has the most, and its findings. */
  readonly score: number;
  readonly findings: readonly Finding[];
  readonly isSpike: boolean;
}

export class Place {
  /** The strongest finding of each track. */
  readonly best: Map<Track, Finding> = new Map();
  /** For each track, how many rows in a row it is sure of. */
  readonly sureRows: Map<Track, number> = new Map();
  /** From the first row that must be at fault to the last. */
  #sure = NOWHERE;
  #summary: Summary | undefined;

  get summary(): Summary {
    this.#summary ??= summaryOf([...this.best.values()], this.#sure);
    return this.#summary;
  }

  add(finding: Finding): void {
    if (finding.evidence <= (this.best.get(finding.track)?.evidence ?? -1)) return;
    this.best.set(finding.track, finding);
    this.#summary = undefined;
  }

  /** These rows must be at fault. */
  cover(track: Track, extent: Extent): void {
    this.sureRows.set(track, Math.max(this.sureRows.get(track) ?? 0, rowsOf(extent)));
    this.#sure = hull(this.#sure, extent);
    const summary = this.#summary;
    this.#summary = summary && !summary.isSpike ? { ...summary, ...hull(summary, extent) } : undefined;
  }

  absorb(other: Place): void {
    for (const finding of other.best.values()) this.add(finding);
    for (const [track, rows] of other.sureRows) this.sureRows.set(track, Math.max(this.sureRows.get(track) ?? 0, rows));
    this.#sure = hull(this.#sure, other.#sure);
    this.#summary = undefined;
  }
}

export function rowsOf({ start, end }: Extent): number {
  return end - start + 1;
}

function hull(a: Extent, b: Extent): Extent {
  return { start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) };
}

function summaryOf(all: readonly Finding[], sure: Extent): Summary {
  const totals: number[] = [];
  let lead = all[0].channel;
  for (const { channel, evidence } of all) {
    totals[channel] = (totals[channel] ?? 0) + evidence;
    if (totals[channel] > totals[lead]) lead = channel;
  }
  const findings = all.filter(({ channel }) => channel === lead);
  const spike = spikeAmong(findings, sure);
  return {
    ...(spike ?? extentOf(findings, sure)),
    score: totals[lead],
    findings,
    isSpike: spike !== undefined,
  };
}

/** Windows reach beyond a fault, so the sure rows are the better guide where they are nearly all. */
function extentOf(findings: readonly Finding[], sure: Extent): Extent {
  const both = hull(typicalExtent(findings), sure);
  return rowsOf(sure) >= NEARLY_ALL * rowsOf(both) ? sure : both;
}

function spikeAmong(findings: readonly Finding[], sure: Extent): Extent | undefined {
  const short = findings.filter(({ track }) => track.length <= 2 && track.view.kind === "level");
  if (rowsOf(sure) > SPIKE.rows || short.length === 0 || short.some(isStep)) return undefined;
  const best = oddestOf(short);
  const isSure = rowsOf(sure) > 0;
  if (best.excess < (isSure ? SPIKE.sureShare : SPIKE.share) * oddestOf(findings).excess) return undefined;
  return isSure ? sure : coreOf(best);
}

/** A contrast whose two sides differ by more than its middle does from them. */
export function isStep({ track, value, first, last }: Finding): boolean {
  return track.view.measure === "contrast" && Math.abs(last - first) > 1.2 * value;
}

export function oddestOf(findings: readonly Finding[]): Finding {
  return findings.reduce((a, b) => (b.excess > a.excess ? b : a));
}

/** A contrast is of the middle third of its rows. */
function coreOf(finding: Finding): Extent {
  const margin = finding.track.view.measure === "contrast" ? Math.floor(rowsOf(finding) / 3) : 0;
  return { start: finding.start + margin, end: finding.end - margin };
}

/** The median of their first rows and of their last, weighted by evidence. */
function typicalExtent(findings: readonly Finding[]): Extent {
  const start = weightedMedian(findings, (finding) => coreOf(finding).start);
  const end = -weightedMedian(findings, (finding) => -coreOf(finding).end);
  return { start: Math.min(start, end), end: Math.max(start, end) };
}

function weightedMedian(findings: readonly Finding[], numberOf: (finding: Finding) => number): number {
  const sorted = findings.toSorted((a, b) => numberOf(a) - numberOf(b));
  let left = sorted.reduce((sum, { evidence }) => sum + evidence, 0) / 2;
  for (const finding of sorted) {
    left -= finding.evidence;
    if (left < 0) return numberOf(finding);
  }
  return numberOf(sorted[sorted.length - 1]);
}
