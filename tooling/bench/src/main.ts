// Runs the suites that are named, or all, and writes their results into docs/benchmarks.md.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { DATA } from "@mrpyca-tooling/testkit";
import { publish } from "./report.js";

const NEED_DATA = ["fidelity", "speed", "methods", "search"];
const SUITES = [...NEED_DATA, "paper", "scaling", "files", "command", "explorer"];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : SUITES;

if (wanted.some((name) => !SUITES.includes(name))) {
  console.error(`The suites are ${SUITES.join(", ")}.`);
  process.exit(2);
}
for (const name of wanted) {
  if (NEED_DATA.includes(name) && !existsSync(`${DATA}/optimum.json`)) {
    console.error(`Skipping ${name}: the reference recordings are not in ${DATA}. Set MRPYCA_DATA to their folder.`);
    continue;
  }
  // A process each, so that no suite inherits another's compiled code or heap.
  const script = `await (await import("${new URL(`suites/${name}.js`, import.meta.url)}")).run()`;
  execFileSync(process.execPath, ["--input-type=commonjs", "--eval", `(async () => { ${script} })()`], {
    stdio: "inherit",
  });
}
publish(
  "machine",
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform}, Node ${process.versions.node}.`,
);
