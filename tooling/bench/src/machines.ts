// Which machine gave each suite's figures. A suite can be run alone, so the page may hold those of several.
import { cpus, totalmem } from "node:os";
import { publish, published, table } from "./report.js";

function thisMachine(): string {
  const gigabytes = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0].model}, ${cpus().length} cores, ${gigabytes} GB, ${process.platform}, Node ${process.versions.node}`;
}

function publishedMachines(): Map<string, string> {
  const machineOfSuite = new Map<string, string>();
  for (const row of published("machines").split("\n").slice(2)) {
    const [, machine, suites] = row.split("|").map((cell) => cell.trim());
    for (const suite of suites.split(", ")) machineOfSuite.set(suite.replaceAll("`", ""), machine);
  }
  return machineOfSuite;
}

/** Notes that a suite has just run here. `suites` are those of the page, in its order. */
export function publishMachine(suite: string, suites: readonly string[]): void {
  const machineOfSuite = publishedMachines().set(suite, thisMachine());
  const machines = new Set(suites.flatMap((name) => machineOfSuite.get(name) ?? []));
  const rows = [...machines].map((machine) => {
    const itsSuites = suites.filter((name) => machineOfSuite.get(name) === machine);
    return [machine, itsSuites.map((name) => `\`${name}\``).join(", ")];
  });
  publish("machines", table(["Machine", "Suites"], rows));
}
