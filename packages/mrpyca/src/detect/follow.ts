// Follows recordings side by side, until they end or the signal aborts.
import type { Control } from "../control.js";
import type { Location } from "../inputs/location.js";
import type { Excerpt } from "../recording/recording.js";
import { ArchiveFeed } from "./feed-archive.js";
import { type Feeding, feedFromTable } from "./feed-table.js";
import { Findings } from "./findings.js";
import { Follower, type Listener } from "./follower.js";
import type { DetectSettings } from "./settings.js";
import type { DetectResult } from "./types.js";

/** The result keeps this many events, so that it does not grow. */
const MOST_EVENTS = 1000;
/** Archives are looked at this often. */
const POLL_MS = 500;
/** Without normal rows, the detector only learns from this many. */
const WARM_UP_ROWS = 256;

export async function follow(
  locations: readonly Location[],
  normal: Excerpt | undefined,
  settings: DetectSettings,
  control: Control,
): Promise<DetectResult> {
  const findings = new Findings(settings, control, MOST_EVENTS);
  const listener: Listener = {
    warn: (warning) => control.warn(warning),
    onEvent(followed) {
      const { status, id: _id, row: _row, time: _time, ...event } = followed;
      if (status === "end") findings.add([event]);
      settings.onEvent?.(followed);
    },
  };
  for (const warning of normal?.warnings ?? []) control.warn(warning);
  const followers = locations.map(({ name }) => new Follower(name, normal, settings, listener));
  control.report({ stage: "following", file: locations[0]?.name });
  try {
    await feedAll(locations, followers, settings, { control, by: normal?.series.by.map(({ name }) => name) });
  } finally {
    for (const follower of followers) follower.finish();
  }

  const hasNormal = (normal ?? settings.normalRows ?? settings.normalUntil) !== undefined;
  for (const { name, rows } of followers) {
    findings.series++;
    findings.rows += rows;
    if (!hasNormal && rows <= WARM_UP_ROWS)
      control.warn(
        `${name} was not judged: its first ${WARM_UP_ROWS} rows only tell what is usual, and it had ${rows}.`,
      );
  }
  return findings.resultOf(true);
}

/** When one fails, the others stop too. */
async function feedAll(
  locations: readonly Location[],
  followers: readonly Follower[],
  settings: DetectSettings,
  { control, by }: Omit<Feeding, "signal">,
): Promise<void> {
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(control.signal ? [control.signal] : [])]);
  const archives: ArchiveFeed[] = [];
  const tables: number[] = [];
  for (const [i, location] of locations.entries()) {
    const opened = await location.openArchive();
    await opened?.close();
    if (opened) archives.push(new ArchiveFeed(location, followers[i], settings, control));
    else tables.push(i);
  }
  const tasks = [
    ...tables.map((i) => feedFromTable(locations[i], followers[i], settings, { control, signal, by })),
    poll(archives, signal),
  ];
  await Promise.all(tasks.map((task) => task.catch((error) => failure.abort(error))));
  failure.signal.throwIfAborted();
}

/** They take turns, so that one is open at a time, and a long one does not keep the others waiting. */
async function poll(archives: readonly ArchiveFeed[], signal: AbortSignal): Promise<void> {
  while (archives.length > 0 && !signal.aborted) {
    let isBehind = false;
    for (const archive of archives) {
      if (signal.aborted) return;
      if (await archive.readSome()) isBehind = true;
      await pause(0, signal);
    }
    if (!isBehind) await pause(POLL_MS, signal);
  }
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", end);
  });
}
