// An event in plain words.
import type { ChannelKind } from "@mrpyca/series";
import { figureWithin } from "../numbers.js";
import { isStep, oddestOf } from "./place.js";
import { SURE_EXCESS } from "./places.js";
import type { Finding } from "./track.js";
import type { EventKind } from "./views.js";

/** The channel with the greatest share. */
export interface Subject {
  readonly name: string;
  readonly kind: ChannelKind;
  /** On its line scale. */
  readonly usual: readonly [least: number, greatest: number];
  /** The channel that it follows most closely. */
  readonly partner: string | undefined;
}

type Wording = (findings: readonly Finding[], subject: Subject) => string;

const WORDINGS: Readonly<Record<EventKind, Wording>> = {
  spike: (findings, subject) => departure(findings, subject, ["jumped", "dropped"]),
  level: (findings, subject) => departure(findings, subject, ["rose", "fell"]),
  noise(findings) {
    const { value, median } = oddestOf(findings);
    return median > 0 ? `was ${times(value / median)} as noisy as usual` : "was noisy, where it is usually still";
  },
  flat(findings, subject) {
    const stuck = findings.find(({ least, greatest }) => least === greatest);
    if (stuck) return `stuck at ${figureOf(stuck.least, subject)}`;
    const { value, median } = oddestOf(findings);
    return value === 0 ? "ran in a straight line" : `was ${times(median / value)} as quiet as usual`;
  },
  shape: () => "took a shape unlike its usual ones",
  relation: (_, { partner }) => `parted from ${partner ?? "the other channels"}, which it usually follows`,
};

/** `findings` are those of the subject. At least one is of this kind. */
export function wordsFor(kind: EventKind, findings: readonly Finding[], subject: Subject): string {
  const telling = findings.filter(({ track }) => track.view.kind === (kind === "spike" ? "level" : kind));
  return `${subject.name} ${WORDINGS[kind](telling, subject)}`;
}

function departure(findings: readonly Finding[], subject: Subject, [up, down]: readonly [string, string]): string {
  const [low, high] = subject.usual;
  const shown = (value: number, apart = subject.usual): string => figureOf(value, subject, apart);
  const finding = mostTelling(findings);
  const { least, greatest, first, last, track } = finding;
  if (isStep(finding)) return `stepped from ${shown(first, [first, last])} to ${shown(last, [first, last])}`;
  const isContrast = track.view.measure === "contrast";
  const isUp = isContrast ? greatest + least > first + last : track.view.sign > 0;
  const extreme = isUp ? greatest : least;
  const verb = isUp ? up : down;
  if ((isUp ? extreme > high : extreme < low) && subject.kind.period === undefined) {
    return `${verb} to ${shown(extreme)}, where it is usually ${[...new Set([shown(low), shown(high)])].join(" to ")}`;
  }
  if (!isContrast) return `${verb} to ${shown(extreme)}, and stayed there unusually long`;
  const around = (first + last) / 2;
  return `${verb} to ${shown(extreme, [extreme, around])}, from about ${shown(around, [extreme, around])}`;
}

/** Of the side that has more evidence, the window that goes furthest. Where neither is sure, the oddest of all. */
function mostTelling(findings: readonly Finding[]): Finding {
  const sure = findings.filter(({ track, excess }) => track.view.measure === "mean" && excess >= SURE_EXCESS);
  if (sure.length === 0) return oddestOf(findings);
  const isHigh = sure.reduce((sum, { track, evidence }) => sum + track.view.sign * evidence, 0) > 0;
  const reach = ({ least, greatest }: Finding): number => (isHigh ? greatest : -least);
  return sure.filter(({ track }) => track.view.sign > 0 === isHigh).reduce((a, b) => (reach(b) > reach(a) ? b : a));
}

/** With as many digits as tell two values `apart`. */
function figureOf(onLine: number, { kind: { log, period }, usual }: Subject, apart = usual): string {
  const [value, low, high] = [onLine, ...apart].map((each) => (log ? Math.exp(each) : each));
  const own = period === undefined ? value : value - period * Math.floor(value / period);
  const width = Math.min(Math.abs(high - low), period ?? Number.POSITIVE_INFINITY);
  return figureWithin(own, width);
}

function times(ratio: number): string {
  return `${Number(ratio.toPrecision(2))} times`;
}
