// A day of many sensors through the command, on both cores: what keeping it takes, and searching it.
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { csvOf, generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { measureCommand } from "../fresh.js";
import { publish, round, table } from "../report.js";
import { median } from "../timing.js";

/** A day at one row a second. */
const ROWS = 86_400;
const FILES = 300;
const CHANNELS = 3;
const QUERY_ROWS = 1024;
const RUNS = 3;

function bytesIn(folder: string): number {
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  return names.reduce((sum, name) => sum + statSync(`${folder}/${name}`).size, 0);
}

export async function run(): Promise<void> {
  const query = csvOf(generate("walk", QUERY_ROWS, CHANNELS, FILES + 1));
  const folder = scratchFolder((remove) => process.once("exit", remove), { "query.csv": query, "days/0.csv": "" });
  const days = `${folder}/days`;
  for (let day = 0; day < FILES; day++)
    writeFileSync(`${days}/${day}.csv`, csvOf(generate("walk", ROWS, CHANNELS, day + 1)));
  const line = (name: string, args: string[], output?: string): string[] => {
    const all = output ? [...args, "-o", `${folder}/${output}/`, "--force"] : args;
    const milliseconds = median(Array.from({ length: RUNS }, () => measureCommand(all).milliseconds));
    return [
      name,
      round((1000 * FILES) / milliseconds),
      output ? round(bytesIn(`${folder}/${output}`) / FILES / 1000) : "",
    ];
  };
  const search = (archives: string): string[] => ["search", `${folder}/${archives}`, "--query", `${folder}/query.csv`];
  const rows = [
    ["The CSV", "", round(bytesIn(days) / FILES / 1000)],
    line("`pack`", ["pack", days], "exact"),
    line("`pack --max-error 0.5%`", ["pack", days, "--max-error", "0.5%"], "near"),
    line(`\`search\` of the lossless archives, for ${QUERY_ROWS} rows`, search("exact")),
    line("The same of the others", search("near")),
  ];
  publish("sensor-days", table([`${FILES} such files, on two cores`, "Files a second", "KB a file"], rows));
}
