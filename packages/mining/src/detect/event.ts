// A place as an event: its kind, the share of each channel, and a line in plain words.
import type { ChannelKind } from "@mrpyca/series";
import type { Baseline } from "./baseline.js";
import { isStep, oddestOf, type Place, rowsOf } from "./place.js";
import type { Finding } from "./track.js";
import type { EventKind } from "./views.js";
import { wordsFor } from "./words.js";

/** Rows at which something is wrong. */
export interface DetectedEvent {
  /** Where the series has groups. */
  readonly group?: string;
  /** Its first and last row. */
  readonly start: number;
  readonly end: number;
  /** It means the same on every signal. Sound ones seldom reach 1. */
  readonly score: number;
  readonly kind: EventKind;
  /** The channels at fault, the greatest share first. The shares add up to 1. */
  readonly channels: readonly { readonly name: string; readonly share: number }[];
  /** As in "Flow fell to 0.6, where it is usually 119 to 126". */
  readonly description: string;
}

/** The channels that are watched. */
export interface Watched {
  readonly names: readonly string[];
  readonly kinds: readonly ChannelKind[];
}

/** A channel is left out if its share is under this part of the greatest. */
const LEAST_SHARE = 0.05;
/**
 * An event is of a kind if a view of that kind is sure of this share of its rows. A level comes first if windows this short are,
 * and otherwise counts if a long one has this excess.
 */
const LASTING = { share: 0.4, shortWindow: 8, excess: 3 };

/** Its rows count within its own group. */
export function eventOf(place: Place, baseline: Baseline, watched: Watched): DetectedEvent {
  const { start, end, score, isSpike } = place.summary;
  const blames = blamesOf(place, watched.names.length);
  const channel = blames.indexOf(Math.max(...blames));
  const findings = [...place.best.values()].filter((finding) => finding.channel === channel);
  const kind = isSpike ? "spike" : kindOf(place, findings);
  const partner = baseline.relations.regressions.get(channel)?.partner;
  const description = wordsFor(kind, findings, {
    name: watched.names[channel],
    kind: watched.kinds[channel],
    usual: baseline.channels[channel].survey.usualRange(baseline.isNormal ? undefined : place.summary),
    partner: partner === undefined ? undefined : watched.names[partner],
  });
  return { start, end, score, kind, channels: sharesOf(blames, watched.names), description };
}

/** The evidence of each channel. In a long event, one that is at fault only briefly has half. */
function blamesOf({ best, sureRows, summary }: Place, channels: number): number[] {
  const totals = new Array<number>(channels).fill(0);
  const lasting = new Set<number>();
  for (const { channel, track, evidence } of best.values()) {
    totals[channel] += evidence;
    if (summary.isSpike || (sureRows.get(track) ?? 0) >= LASTING.share * rowsOf(summary)) lasting.add(channel);
  }
  return totals.map((total, channel) => (lasting.has(channel) ? total : total / 2));
}

/** `findings` are those of one channel. */
function kindOf({ summary, sureRows }: Place, findings: readonly Finding[]): EventKind {
  const rows = rowsOf(summary);
  const ofKind = (kind: EventKind): Finding[] =>
    findings.filter(({ track: { view } }) => view.kind === kind && view.measure !== "contrast");
  const lasts = (kind: EventKind, longest = rows): boolean =>
    ofKind(kind).some(({ track }) => track.length <= longest && (sureRows.get(track) ?? 0) >= LASTING.share * rows);
  // A stuck or noisy sensor may move the mean of a long window too.
  if (lasts("level", LASTING.shortWindow)) return "level";
  if (lasts("flat")) return "flat";
  if (lasts("noise")) return "noise";
  if (ofKind("level").some(({ track, excess }) => excess >= LASTING.excess && track.length >= rows / 4)) return "level";
  if (lasts("relation")) return "relation";
  if (findings.some((finding) => isStep(finding) && finding === oddestOf(findings))) return "level";
  const totals = new Map<EventKind, number>();
  for (const { track, evidence } of findings)
    totals.set(track.view.kind, (totals.get(track.view.kind) ?? 0) + evidence);
  return [...totals].reduce((a, b) => (b[1] > a[1] ? b : a))[0];
}

/** By their squares, since a fault in one channel also shows in its relation to the others. */
function sharesOf(blames: readonly number[], names: readonly string[]): DetectedEvent["channels"] {
  const squares = blames.map((blame, c) => ({ name: names[c], share: blame ** 2 })).sort((a, b) => b.share - a.share);
  const kept = squares.filter(({ share }) => share >= LEAST_SHARE * squares[0].share);
  const sum = kept.reduce((total, { share }) => total + share, 0);
  return kept.map(({ name, share }) => ({ name, share: share / sum }));
}
