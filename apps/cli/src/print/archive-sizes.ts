// Where an archive's bytes go.
import { counted, figure, showCount } from "@mrpyca/workflow";
import type { ArchiveSizes } from "mrpyca";
import { table } from "../terminal.js";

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
