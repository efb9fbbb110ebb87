// The whole command on a table of many interleaved sensors, against the same rows as one series.
import { execFileSync } from "node:child_process";
import { COMMAND, generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { judged, publish, round, table } from "../report.js";
import { race } from "../timing.js";

const ROWS = 1e6;
const CASES = [
  { groups: 100, flags: "--segments 1000", limit: 1.5 },
  { groups: 100, flags: "--segments 50000", limit: 1.5 },
  { groups: 100, flags: "--max-error 5", limit: 1.5 },
  { groups: 10_000, flags: "--max-error 5", limit: 3 },
];

/** One random walk, cut into a stretch for each sensor. As one series it has no column of groups to read or to write. */
function tablesOf(groups: number): Record<string, string> {
  const [walk] = generate("walk", ROWS);
  const each = ROWS / groups;
  const mixed = Array.from(walk, (_, row) => {
    const group = row % groups;
    const time = Math.floor(row / groups);
    return `${time},sensor-${group},${walk[group * each + time].toFixed(4)}`;
  });
  const single = Array.from(walk, (value, row) => `${row},${value.toFixed(4)}`);
  return { "groups.csv": `time,device,value\n${mixed.join("\n")}\n`, "one.csv": `time,value\n${single.join("\n")}\n` };
}

export async function run(): Promise<void> {
  const rows = CASES.map(({ groups, flags, limit }) => {
    const cwd = scratchFolder((remove) => process.once("exit", remove), tablesOf(groups));
    const on = (file: string) => (): unknown =>
      execFileSync(process.execPath, [COMMAND, "simplify", file, "-o", "out.csv", ...flags.split(" ")], {
        cwd,
        stdio: "pipe",
      });
    const [grouped, single] = race([on("groups.csv"), on("one.csv")], 9);
    return [
      groups.toLocaleString("en-US"),
      `\`${flags}\``,
      round(grouped),
      round(single),
      judged(grouped / single, limit),
      `${limit}x`,
    ];
  });
  publish("groups", table(["Groups", "Target", "With groups, ms", "As one series, ms", "Ratio", "Limit"], rows));
}
