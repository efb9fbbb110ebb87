// Opening an archive by its path or URL, and saying what it holds.
import { readMrpBytes } from "@mrpyca/io/archive/internal";
import { counted, showCount } from "@mrpyca/series/internal";
import { ArchiveFile, type ArchiveSizes, isPyramid } from "@mrpyca/store/archive/internal";
import { isUrl, type OpenedFile, openOnDisk, startsAsArchive } from "@mrpyca/store/node/internal";
import { figure, type ReadSettings } from "@mrpyca/workflow";
import { openSource } from "./files.js";
import { table, warn } from "./terminal.js";

/** For a URL, or a plain file that starts as an archive does; otherwise undefined. */
export async function openInPlace(path: string, skipDamaged = false): Promise<OpenedFile | undefined> {
  if (isUrl(path)) return { file: await ArchiveFile.open(path, { skipDamaged }), close: async () => {} };
  return (await startsAsArchive(path)) ? openOnDisk(path, { skipDamaged }) : undefined;
}

/** For what cannot be read in place: a pipe, an archive that is gzipped or has lost its head, or a file of version 1, which is packed in memory. */
export async function openWhole(path: string, skipDamaged = false): Promise<OpenedFile> {
  const source = await openSource(path);
  const { name } = source;
  const stored = await readMrpBytes(source);
  const bytes = isPyramid(stored) ? await converted(name, stored) : stored;
  return { file: await ArchiveFile.open(bytes, { name, skipDamaged }), close: async () => {} };
}

async function converted(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { decodeMrp, pack } = await import("@mrpyca/store");
  const { series, lossless } = decodeMrp(bytes, { name });
  if (!lossless)
    warn([`${name} has format version 1, and holds only the rows that were kept. Add --step for even rows.`]);
  return pack(series);
}

/** Whether these flags ask for other rows than an archive stores, so that it has to be read whole. */
export function changesRows(flags: ReadSettings): boolean {
  const changing = ["by", "states", "missing", "hold", "angles", "log", "maxGap", "rate", "sort"] as const;
  return flags.time === "none" || changing.some((name) => flags[name] !== undefined);
}

export function describeChannelSizes({ channels, timeBytes, textBytes, bytes, rows }: ArchiveSizes): string {
  const line = (name: string, own: number, bound: string): string[] => [
    name,
    showCount(own),
    figure((8 * own) / rows, 3),
    bound,
  ];
  const listed = channels.reduce((sum, channel) => sum + channel.bytes, timeBytes + textBytes);
  return table(
    [
      ["", "bytes", "bits a row", "within"],
      ...channels.map((channel) =>
        line(channel.name, channel.bytes, channel.maxError === 0 ? "exact" : figure(channel.maxError)),
      ),
      ...(timeBytes > 0 ? [line("(times)", timeBytes, "exact")] : []),
      ...(textBytes > 0 ? [line("(other columns)", textBytes, "exact")] : []),
      line("(directory)", bytes - listed, ""),
    ],
    1,
    "  ",
  );
}

/** A line for each channel of each level. */
export function describeLevelSizes({ levels }: ArchiveSizes): string {
  const lines = levels.flatMap(({ level, stretch, channels }) =>
    channels
      .filter(({ bytes }) => bytes > 0)
      .map(({ name, bytes, maxError }) => [
        String(level),
        stretch === 1 ? "every row" : counted(stretch, "row"),
        name,
        showCount(bytes),
        maxError === null ? "views only" : figure(maxError),
      ]),
  );
  return table([["level", "a segment to", "channel", "bytes", "within"], ...lines], 3, "  ");
}
