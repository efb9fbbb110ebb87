// A long table into an archive and back, by this checkout and by another that is built. MRPYCA_CHECKOUT names it.
import { execFileSync } from "node:child_process";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { bothCommands } from "../fresh.js";
import { judged, round, table, times } from "../report.js";
import { writeWalks } from "../tables.js";
import { race } from "../timing.js";

const ROUNDS = 3;

export async function run(): Promise<void> {
  const folder = scratchFolder((remove) => process.once("exit", remove));
  const [own, other] = bothCommands();
  const input = writeWalks(`${folder}/walks.csv`, 1e7, [3, 2, 1]);
  const sides = [[own, "--jobs", "1"], [own], [other]];
  const measure = (name: string, limit: number, argsOf: (side: number) => string[]): string[] => {
    const tasks = sides.map(([command, ...flags], side) => () => {
      execFileSync(process.execPath, [command, name, ...argsOf(side), ...flags], { stdio: "pipe" });
    });
    const [alone, helped, theirs] = race(tasks, ROUNDS);
    return [name, round(alone), round(theirs), judged(alone / theirs, limit), `${limit}x`, times(helped / theirs)];
  };
  const rows = [
    measure("pack", 0.7, (side) => [input, "-o", `${folder}/${side}.mrp`]),
    measure("unpack", 0.5, (side) => [`${folder}/${side}.mrp`, "-o", `${folder}/${side}.csv`]),
  ];
  execFileSync("cmp", [`${folder}/0.csv`, `${folder}/2.csv`]);
  console.log(table(["10M x 3", "One thread, ms", "The other's, ms", "Ratio", "Limit", "On all cores"], rows));
}
