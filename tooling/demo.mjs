// What `npm start` runs once everything is built.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";

const COMMAND = "apps/cli/dist/main.js";
const args = "simplify examples/seattle-hourly.csv --segments 1000 -o out/seattle.csv --plot out/seattle.svg".split(
  " ",
);

mkdirSync("out", { recursive: true });
console.log(`Simplifying a year of hourly weather in Seattle (NOAA):\n\n  mrpyca ${args.join(" ")}\n`);
execFileSync(process.execPath, [COMMAND, ...args], { stdio: ["ignore", "inherit", process.stdout] });
console.log(`
Now try your own file:

  node ${COMMAND} simplify YOUR_FILE.csv --segments 500 -o small.csv --plot small.svg
  node ${COMMAND} pack YOUR_FILE.csv -o kept.mrp
  node ${COMMAND} view kept.mrp`);
