// The rows of a table: from a pipe as they come, and from anything else all at once.
import { followBatches, isPlainText, knownOf } from "@mrpyca/io/archive/internal";
import { peek, until } from "@mrpyca/io/internal";
import { fixedZone, NO_ZONE, type Zone } from "@mrpyca/query/internal";
import { type Batch, channelsOf, conform, type Schema, toSeries, ZONE } from "@mrpyca/store/archive/internal";
import { readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { type Location, type Stream, spool } from "../inputs/location.js";
import { excerptOf } from "../mining/excerpts.js";
import { openRecording } from "../recording/open-recording.js";
import type { Follower } from "./follower.js";
import type { DetectSettings } from "./settings.js";

/** No row waits longer than this to be judged. */
const INTERVAL_MS = 100;
/** Groups are told from this many rows, unless they are known. */
const FIRST_ROWS = 256;

export interface Feeding {
  readonly control: Control;
  /** Ends the input where it is. */
  readonly signal: AbortSignal;
  /** The columns of the groups, where the normal rows tell them. */
  readonly by: readonly string[] | undefined;
}

export async function feedFromTable(
  location: Location,
  follower: Follower,
  settings: DetectSettings,
  feeding: Feeding,
): Promise<void> {
  const stream = await location.openStream?.();
  try {
    if (stream) await feedFromStream(location, stream, follower, settings, feeding);
    else await feedWhole(location, follower, settings, feeding.control);
  } finally {
    stream?.close();
  }
  if (!feeding.signal.aborted) follower.checkJudged();
}

async function feedWhole(
  location: Location,
  follower: Follower,
  settings: DetectSettings,
  control: Control,
): Promise<void> {
  const recording = await openRecording(location, { ...settings, step: "none" }, control);
  try {
    const excerpt = await excerptOf(recording, {}, settings, control);
    if (!excerpt) return;
    for (const warning of excerpt.warnings) control.warn(warning);
    follower.add({ series: excerpt.series, firstRow: 0, zone: await recording.zone(), isClock: excerpt.isClock });
  } finally {
    await recording.close();
  }
}

async function feedFromStream(
  location: Location,
  stream: Stream,
  follower: Follower,
  settings: DetectSettings,
  feeding: Feeding,
): Promise<void> {
  const { control, signal, by } = feeding;
  const { name } = stream;
  const { first, chunks } = await peek(until(stream.chunks, signal));
  if (!first && signal.aborted) return;
  if (!first || !isPlainText(name, first, settings)) {
    const source = await spool(chunks, name);
    return feedWhole({ ...location, source: async () => source }, follower, settings, control);
  }

  const known = knownOf({ schema: undefined, reading: undefined, roles: new Map(), renames: [], latest: undefined });
  const stated = readOptionsOf({ ...settings, ...(by && by.length > 0 && !settings.by && { by: [...by] }) });
  const following = { intervalMs: INTERVAL_MS, signal, firstRows: (by ?? settings.by) ? 1 : FIRST_ROWS };
  const warnings: string[] = [];
  let schema: Schema | undefined;
  let firstRow = 0;
  try {
    for await (const { batch: given } of followBatches(name, chunks, stated, known, following, warnings)) {
      for (const warning of warnings.splice(0)) control.warn(warning);
      if (!given) continue;
      schema ??= given.schema;
      const batch = conform(given, schema, { source: name, archive: "its first rows" });
      const series = toSeries(batch.rows, schema, batch.isFine, [...channelsOf(schema).keys()]);
      follower.add({ series, firstRow, zone: zoneOf(batch), isClock: schema.time?.style === "clock" });
      firstRow += series.rows;
    }
  } finally {
    for (const warning of warnings) control.warn(warning);
  }
}

/** That of its last date. */
function zoneOf({ schema: { time }, rows }: Batch): Zone {
  const stated = time?.style === "date" ? (rows.zones?.at(-1) ?? 0) : ZONE.utc;
  if (stated > ZONE.utc) return fixedZone(stated - ZONE.offsets);
  return stated === 0 && !time?.utcOffset ? NO_ZONE : fixedZone(time?.utcOffset ?? 0);
}
