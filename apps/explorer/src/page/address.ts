// The view in the page's address, so that a link shows the same place.
import type { Span } from "../charts/scene.js";

/** What is left out is as a page first shows it. */
export interface Address {
  readonly file?: string | undefined;
  readonly group?: string | undefined;
  readonly columns?: readonly string[] | undefined;
  readonly view?: Span | undefined;
  /** Whether the view's places are seconds since 1970, on the clock of the axis. */
  readonly dated?: boolean;
}

/** Browsers refuse a page that changes its address much more often. */
const PAUSE_MS = 350;
/** A date has milliseconds, which would shift a view that is shorter than this many seconds. */
const LEAST_DATED_VIEW = 2;

let pause: ReturnType<typeof setTimeout> | undefined;
let waiting: string | undefined;

export function readAddress(): Address {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [from, until] = [placeIn(fields.get("from")), placeIn(fields.get("until"))];
  return {
    file: fields.get("file") ?? undefined,
    group: fields.get("group") ?? undefined,
    columns: fields.has("channel") ? fields.getAll("channel") : undefined,
    view: Number.isFinite(from) && Number.isFinite(until) ? [from, until] : undefined,
  };
}

/** In place of the present one. */
export function writeAddress(address: Address): void {
  waiting = hashOf(address);
  if (pause === undefined) flush();
}

/** Leaves the present address for the browser's Back button to return to. */
export function markAddress(): void {
  flush();
  history.pushState(null, "", location.href);
}

/** The browser has gone to another address, which one that is still waiting must not replace. */
export function dropWaitingAddress(): void {
  waiting = undefined;
}

function flush(): void {
  clearTimeout(pause);
  pause = undefined;
  if (waiting === undefined || waiting === location.hash) return;
  history.replaceState(null, "", location.pathname + location.search + waiting);
  waiting = undefined;
  pause = setTimeout(flush, PAUSE_MS);
}

function hashOf({ file, group, columns = [], view, dated }: Address): string {
  const asDates = dated && view && view[1] - view[0] >= LEAST_DATED_VIEW;
  const [from, until] = view?.map((place) => (asDates ? dateOf(place) : String(place))) ?? [];
  const fields = [...Object.entries({ file, group, from, until }), ...columns.map((name) => ["channel", name])];
  const text = String(new URLSearchParams(fields.filter(([, value]) => value !== undefined) as string[][]));
  return text && `#${text.replaceAll("%3A", ":").replaceAll("%2F", "/")}`;
}

/** With no zone, since it is on the clock of the axis. */
export function dateOf(seconds: number): string {
  return new Date(Math.round(1000 * seconds)).toISOString().replace(/(\.000)?Z$/, "");
}

function placeIn(text: string | null): number {
  if (!text) return Number.NaN;
  if (Number.isFinite(Number(text))) return Number(text);
  return Date.parse(text.includes("T") && !text.endsWith("Z") ? `${text}Z` : text) / 1000;
}
