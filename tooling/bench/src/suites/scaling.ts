import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { judged, publish, round, table, times } from "../report.js";

function probe(...args: (string | number)[]): { bytes: number; milliseconds: number } {
  const script = fileURLToPath(new URL("../probe.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, ...args.map(String)], { encoding: "utf8" }));
}

export function run(): void {
  const cases = [
    ...[1e4, 1e5, 1e6, 1e7].map((rows) => [rows, 3, 1000]),
    ...[1, 4, 16, 64].map((width) => [1e6, width, 1000]),
    ...[10, 100, 1e4, 1e5].map((segments) => [1e6, 3, segments]),
  ];
  const rows = cases.map(([count, width, segments]) => {
    const { bytes, milliseconds } = probe("simplify", count, width, segments);
    const share = bytes / (8 * count * width);
    return [
      ...[count, width, segments, milliseconds, bytes / 1e6].map(round),
      count === 1e7 ? judged(share, 2) : times(share),
    ];
  });
  publish(
    "scaling",
    table(["Rows", "Channels", "Segments", "Time, ms", "Peak memory beyond the input, MB", "Of the input"], rows),
  );

  const streams = [1e6, 1e7, 1e8].map((count) => {
    const { bytes, milliseconds } = probe("stream", count, 2);
    return [count, count / milliseconds / 1000, bytes / 1e6].map(round);
  });
  publish("stream", table(["Rows", "Million rows a second", "Peak memory of the process, MB"], streams));
}
