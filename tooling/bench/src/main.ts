// Runs the suites that are named, or all, and writes their results into docs/benchmarks.md.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { publishMachine } from "./machines.js";
import { EXIT_INCOMPLETE } from "./report.js";

const PAGE_SUITES = [
  "archive",
  "archive-read",
  "archive-scale",
  "questions",
  "fidelity",
  "methods",
  "first-call",
  "speed",
  "scaling",
  "search",
  "archive-search",
  "mining",
  "events",
  "events-speed",
  "regimes",
  "regimes-speed",
  "files",
  "parquet",
  "groups",
  "command",
  "sensor-days",
  "buckets",
  "sensor-years",
  "explorer",
  "explorer-archives",
  "explorer-questions",
  "paper",
];
/** The others need another checkout and only print, so they run when they are named. */
const SUITES = [...PAGE_SUITES, "against", "against-pack", "against-csv"];

/** Whether the suite ran in full. Each has a process, so that none inherits another's compiled code or heap. */
function runSuite(name: string): boolean {
  const script = fileURLToPath(new URL("run-suite.js", import.meta.url));
  const { status } = spawnSync(process.execPath, [script, name], { stdio: "inherit" });
  if (status !== 0 && status !== EXIT_INCOMPLETE) {
    console.error(`The suite ${name} failed.`);
    process.exit(1);
  }
  return status === 0;
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : PAGE_SUITES;
if (wanted.some((name) => !SUITES.includes(name))) {
  console.error(`The suites are ${SUITES.join(", ")}.`);
  process.exit(2);
}

const incomplete: string[] = [];
for (const name of wanted) {
  if (!runSuite(name)) incomplete.push(name);
  else if (PAGE_SUITES.includes(name)) publishMachine(name, PAGE_SUITES);
}
if (incomplete.length > 0) {
  console.log(
    `\nParts of these suites were skipped, so docs/benchmarks.md keeps their figures: ${incomplete.join(", ")}.`,
  );
}
