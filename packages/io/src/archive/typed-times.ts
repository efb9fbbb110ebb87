// Times that a user types, as those of an archive.
import { secondsOfClock } from "@mrpyca/series/internal";
import {
  type ArchiveFile,
  clockOnly,
  EVERYTHING,
  type Rows,
  roughTimes,
  scaleOf,
  scan,
} from "@mrpyca/store/archive/internal";
import { parseTimeOf } from "../format-time.js";
import { nanosOfIso } from "../table/dates.js";
import { offsetOf } from "./time-cells.js";

const MINUTE_MS = 60_000;

/** A date that states no offset is on the recording's own clock. `end` says which end of a range it is. */
export async function typedTime(
  file: ArchiveFile,
  text: string | undefined,
  end: "from" | "until",
): Promise<number | bigint | undefined> {
  if (text === undefined) return undefined;
  const { time } = file.schema;
  const { epochUnit, isBigint } = scaleOf(time, file.root.isFine);
  const ofDay = time?.style === "clock" ? secondsOfClock(text) : undefined;
  if (ofDay !== undefined) return ofDay;
  const seconds = time?.style === "seconds" ? /^(\d+)(?:\.(\d{0,9}))?$/.exec(text) : null;
  if (seconds) return BigInt(seconds[1] + (seconds[2] ?? "").padEnd(9, "0"));
  const local = time?.style === "date" && !/(Z|:\d\d[+-][\d:]+)$/i.test(text) ? nanosOfIso(text) : undefined;
  const utcOffset = local === undefined ? 0 : await offsetAt(file, Number(local) / 1e6, end);
  return parseTimeOf(end, { epochUnit, timeOrigin: isBigint ? 0n : undefined }, text, utcOffset);
}

/**
 * The offset of the first row at or after a local time, or of the last at or before it. So an hour that the clock shows twice
 * is inside the range both times. The offset tells where to look, so it looks again until that stays.
 */
async function offsetAt(file: ArchiveFile, local: number, end: "from" | "until"): Promise<number> {
  const usual = file.schema.time?.utcOffset ?? 0;
  const tried = new Set<number>();
  let offset = usual;
  while (!tried.has(offset)) {
    tried.add(offset);
    const rows = await clockNear(file, local - offset * MINUTE_MS);
    const offsetIn = (row: number): number => (rows?.zones?.[row] ? offsetOf(rows.zones[row]) : usual);
    const times = rows?.zones ? roughTimes(rows, 0).map((time, row) => time + offsetIn(row) * MINUTE_MS) : [];
    const row =
      end === "from" ? times.findIndex((time) => time >= local) : times.findLastIndex((time) => time <= local);
    offset = offsetIn(row < 0 && end === "from" ? times.length - 1 : Math.max(0, row));
  }
  return offset;
}

/** That of the block which is nearest to a time. */
async function clockNear(file: ArchiveFile, time: number): Promise<Rows | undefined> {
  const distanceOf = ({ earliest, latest }: { earliest: number; latest: number }): number =>
    Math.max(0, earliest - time, time - latest);
  const page = file.pages.reduce((best, each) => (distanceOf(each) < distanceOf(best) ? each : best));
  const [nearest] = (await page.blocks()).toSorted((a, b) => distanceOf(a.block) - distanceOf(b.block));
  if (!nearest) return undefined;
  const range = { ...EVERYTHING, start: nearest.firstRow, stop: nearest.firstRow + nearest.block.count };
  for await (const { rows } of scan(file.lenient(), clockOnly(file.schema, range))) return rows;
  return undefined;
}
