// The places that the stage is sent to: by an address, by a result, or by the choice of another sensor.
import { showList } from "@mrpyca/workflow";
import type { Clock } from "../charts/clock.js";
import { MOST_PANELS } from "../charts/heights.js";
import type { Span } from "../charts/scene.js";
import { around } from "../charts/viewport.js";
import type { Address } from "../page/address.js";
import type { Entry } from "../work/entries.js";
import type { Spot } from "../work/findings.js";
import type { Drawable, Showing } from "./content.js";

export interface Target {
  readonly position: number;
  /** Default, and where the recording lacks it: its first. */
  readonly group?: string | undefined;
  /** As the user has chosen them. */
  readonly columns?: readonly string[] | undefined;
  /** These are drawn in any case. */
  readonly needs?: readonly string[] | undefined;
  /** Undefined for all. */
  spanOn(clock: Clock): Span | undefined;
  /** What it names that is not there, in sentences. */
  faultsIn?(showing: Showing): string[];
}

const MOST_LISTED = 20;

export function targetOfAddress(address: Address, entries: readonly Entry[]): Target {
  const { file, group, columns } = address;
  const position = file === undefined ? 0 : entries.findIndex(({ name }) => name === file);
  if (position < 0) {
    const faultsIn = (): string[] => [`The address names ${quoted(file)}, which is not among these recordings.`];
    return { position: 0, spanOn: () => undefined, faultsIn };
  }
  const { name } = entries[position];
  return {
    ...{ position, group, columns },
    spanOn: (clock) => (rangeFault(address, clock) ? undefined : spanIn(address, clock)),
    faultsIn({ recording, clock }) {
      const fault = rangeFault(address, clock);
      return [...nameFaults(address, name, recording), ...(fault ? [`${fault} All of ${name} is shown.`] : [])];
    },
  };
}

function nameFaults({ group, columns = [] }: Address, name: string, { groups, channels, states }: Drawable): string[] {
  const faultOf = (kind: string, wanted: readonly string[], known: readonly string[]): string[] => {
    const lacking = wanted.filter((own) => !known.includes(own));
    if (lacking.length === 0) return [];
    const has = known.length > 0 ? showList(known.map(quoted), MOST_LISTED) : "none";
    return [`The address names the ${kind} ${showList(lacking.map(quoted))}, but ${name} has ${has}.`];
  };
  return [
    ...faultOf("group", group === undefined ? [] : [group], groups),
    ...faultOf("channel", columns, [...channels, ...states]),
  ];
}

/** An end that is left out is the recording's. */
function spanIn({ from, until }: Address, clock: Clock): Span {
  const [first, last] = clock.extent;
  return [from === undefined ? first : clock.placeIn(from), until === undefined ? last : clock.placeIn(until)];
}

function rangeFault(address: Address, clock: Clock): string | undefined {
  const [from, until] = spanIn(address, clock);
  const [first, last] = clock.extent;
  const kind = clock.dated ? "a date such as 2024-03-01T12:00" : "a number, as those of the axis are";
  if (Number.isNaN(from + until))
    return `The address has ${quoted(Number.isNaN(from) ? address.from : address.until)}, which is not ${kind}.`;
  if (from > last || until < first)
    return `The range of the address lies outside the recording, which runs from ${clock.describe(first, 0)} to ${clock.describe(last, 0)}.`;
  return from > until ? "The range of the address ends before it starts." : undefined;
}

export function targetOfSpot(spot: Spot, columns: Target["columns"]): Target {
  const { position, group, start = 0, end = Number.POSITIVE_INFINITY } = spot;
  return {
    ...{ position, group, columns, needs: spot.columns },
    spanOn(clock) {
      const span = clock.spanOf(spot);
      return span && around(span, end - start + 1, clock);
    },
    faultsIn: ({ clock }) =>
      clock.spanOf(spot) ? [] : ["The clock steps back, so a time has no one place on the axis."],
  };
}

/** The user's own choice, with those that the target needs. If not all of them can be drawn, only the latter. */
export function columnsWanted(recording: Drawable, { columns, needs = [] }: Target): Target["columns"] {
  const needed = [...recording.channels, ...recording.states].filter((name) => needs.includes(name));
  const drawn = recording.columnsOf(columns);
  const all = [...new Set([...drawn, ...needed])];
  if (all.length === drawn.length) return columns;
  return all.length > MOST_PANELS ? needed : all;
}

/** Another sensor is shown at the same times, if it has them. `view` is undefined if all was shown. */
export function atSameTimes(earlier: Clock, view: Span | undefined, isSameRecording: boolean): Target["spanOn"] {
  return ({ dated, extent }) => {
    const isComparable = dated === earlier.dated && (dated || isSameRecording);
    return view && isComparable && view[0] < extent[1] && view[1] > extent[0] ? view : undefined;
  };
}

function quoted(text: string | undefined): string {
  return JSON.stringify(text);
}
