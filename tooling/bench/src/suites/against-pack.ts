// The command `pack` of this checkout against that of another that is built, such as the last release. MRPYCA_CHECKOUT names it.

import { execFileSync } from "node:child_process";
import { copyFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { generate, referencePath, SENSOR_FILES, scratchFolder } from "@mrpyca-tooling/testkit";
import { has } from "../data.js";
import { bothCommands } from "../fresh.js";
import { held, round, table } from "../report.js";
import { dateOf, writeLines, writeWalks } from "../tables.js";
import { geometricMean, race } from "../timing.js";

/** A command's time varies by a tenth, and the limit is closer than that. */
const ROUNDS = 15;
/** Neither the bytes nor the time may grow by more. */
const LIMIT = 1.03;

const folder = scratchFolder((remove) => process.once("exit", remove));
const ratio = (value: number): string => held(`${value.toFixed(3)}x`, value <= LIMIT);

function written(name: string, header: string, rows: number, lineOf: (row: number) => string): string {
  return writeLines(`${folder}/${name}`, header, rows, lineOf);
}

function generated(): string[] {
  const [a, b] = generate("walk", 1e6, 2);
  const modeOf = (row: number): string => ["RUN", "IDLE", "RUN", "STOP"][Math.floor(row / 70_000) % 4];
  return [
    writeWalks(`${folder}/walk-1m.csv`, 1e6, [3, 2, 1]),
    written("states-600k.csv", "time,a,mode", 6e5, (row) => `${dateOf(row)},${a[row].toFixed(2)},${modeOf(row)}`),
    written(
      "groups-600k.csv",
      "time,device,a",
      6e5,
      (row) => `${dateOf(row >> 3)},pump-${row % 8},${b[row].toFixed(2)}`,
    ),
    written("smooth-3m.csv", "time,a", 3e6, (row) => `${row},${Math.round(40 * Math.sin(row / 3000))}`),
  ];
}

function packing(command: string, output: string, ...args: string[]): () => unknown {
  return () => execFileSync(process.execPath, [command, "pack", ...args, "-o", output], { stdio: "pipe" });
}

function compare(commands: readonly string[], paths: readonly string[]): string {
  const outputs = commands.map((_, side) => `${folder}/${side}.mrp`);
  const results = paths.map((path) => {
    const [exact, lossy] = [[], ["--max-error", "0.5%"]].map((flags) => {
      const tasks = commands.map((command, side) => packing(command, outputs[side], path, ...flags));
      const [own, other] = race(tasks, ROUNDS);
      const [bytes, otherBytes] = outputs.map((output) => statSync(output).size);
      return { bytes, own, ratios: [bytes / otherBytes, own / other] };
    });
    return { name: basename(path), exact, ratios: [...exact.ratios, ...lossy.ratios] };
  });
  const rows = results.map(({ name, exact, ratios }) => [
    name,
    exact.bytes.toLocaleString("en-US"),
    round(exact.own),
    ...ratios.map(ratio),
  ]);
  const means = [0, 1, 2, 3].map((i) => ratio(geometricMean(results.map(({ ratios }) => ratios[i]))));
  const header = ["File", "Bytes", "ms", "Bytes to the other's", "Time", "Bytes within 0.5%", "Time within 0.5%"];
  return table(header, [...rows, ["Geometric mean", "", "", ...means]]);
}

/** Both files have the same timestamps. Half of the second one's groups are stored already, and half are new. */
function appendGroups(commands: readonly string[]): string {
  const rows = [2500, 5000, 10_000].map((groups) => {
    const day = (name: string, first: number): string =>
      written(name, "time,device,v", 20 * groups, (row) => {
        const [second, group] = [Math.floor(row / groups), first + (row % groups)];
        return `${dateOf(second)},d${group},${(second * group) % 97}`;
      });
    const [early, late] = [day("early.csv", 0), day("late.csv", groups / 2)];
    const times = commands.flatMap((command) => {
      packing(command, `${folder}/base.mrp`, early)();
      const append = (): unknown => {
        copyFileSync(`${folder}/base.mrp`, `${folder}/grown.mrp`);
        return packing(command, `${folder}/grown.mrp`, late, "--append")();
      };
      const [packed, appended] = race([packing(command, `${folder}/alone.mrp`, late), append], 1);
      return [round(appended), `${(appended / packed).toFixed(2)}x`];
    });
    return [groups.toLocaleString("en-US"), ...times];
  });
  return table(["Groups", "Append, ms", "To packing them", "The other's append, ms", "To packing them"], rows);
}

export async function run(): Promise<void> {
  const commands = bothCommands();
  if (has(...SENSOR_FILES)) console.log(`\n${compare(commands, SENSOR_FILES.map(referencePath))}`);
  console.log(`\n${compare(commands, generated())}`);
  console.log(`\n${appendGroups(commands)}`);
}
