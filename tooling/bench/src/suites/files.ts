import { appendFileSync, statSync } from "node:fs";
import { readRecording } from "@mrpyca/io";
import { createSeries } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { encodeMrp } from "@mrpyca/store";
import { csvOf, generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { inferSchema, initParser } from "udsv";
import { measureCommand } from "../fresh.js";
import { held, judged, publish, round, table } from "../report.js";
import { median, timedAsync } from "../timing.js";

const ROWS = 1e6;

/** From bytes to numbers with udsv alone, by the faster of its two ways. */
function udsvWays(bytes: Uint8Array, dated: boolean): (() => unknown)[] {
  const withParser = (use: (parser: ReturnType<typeof initParser>, text: string) => unknown) => (): unknown => {
    const text = new TextDecoder().decode(bytes);
    return use(initParser(inferSchema(text)), text);
  };
  const byRow = withParser((parser, text) => {
    const columns = [0, 1, 2, 3].map(() => new Float64Array(ROWS));
    let row = 0;
    parser.stringArrs(text, (cells: string[]) => {
      for (let c = 0; c < 4; c++) columns[c][row] = c === 0 && dated ? Date.parse(cells[c]) : Number(cells[c]);
      row++;
      return true;
    });
  });
  return [byRow, withParser((parser, text) => parser.typedCols(text))];
}

async function reading(name: string, text: string, dated: boolean): Promise<string[]> {
  const bytes = new TextEncoder().encode(text);
  const tasks = [() => readRecording(bytes), ...udsvWays(bytes, dated)];
  const runs = tasks.map((): number[] => []);
  for (let round = 0; round < 7; round++) {
    for (const [i, task] of tasks.entries()) runs[i].push(await timedAsync(task));
  }
  const [ours, ...theirs] = runs.map(median);
  return [name, round(ours), round(Math.min(...theirs)), judged(ours / Math.min(...theirs), 1.5)];
}

function gigabyte(): string {
  const path = `${scratchFolder((remove) => process.once("exit", remove), { "big.csv": "t,a,b,c\n" })}/big.csv`;
  const lines = csvOf(generate("walk", ROWS, 3))
    .split("\n")
    .slice(1, -1)
    .map((line) => line.slice(line.indexOf(",")));
  let rows = 0;
  while (statSync(path).size < 1e9) {
    appendFileSync(path, lines.map((line, i) => `${rows + i}${line}\n`).join(""));
    rows += lines.length;
  }
  const { milliseconds, bytes: used } = measureCommand(["simplify", path, "-o", `${path}.out.csv`]);
  const limit = 2 * 32 * rows + 200e6;
  return (
    `\`mrpyca simplify\` on a CSV of ${round(statSync(path).size / 1e9)} GB (${round(rows / 1e6)} million rows x 4 columns) takes ${round(milliseconds / 1000)} s and ` +
    `${held(`${round(used / 1e6)} MB`, used <= limit)}; the limit, twice its numbers plus 200 MB, is ${round(limit / 1e6)} MB.`
  );
}

export async function run(): Promise<void> {
  const channels = generate("walk", ROWS, 3);
  const text = csvOf(channels);
  const rows = [
    await reading("Numbers", text, false),
    await reading(
      "ISO dates and numbers",
      text.replace(/^\d+/gm, (row) => new Date(1.7e12 + 1000 * Number(row)).toISOString()),
      true,
    ),
    await reading("Numbers of 17 digits", csvOf(channels, 14), false),
    await reading("Every field quoted", text.replace(/[^,\n]+/g, '"$&"'), false),
  ];
  const sizes = [1, 3].map((width) => {
    const series = createSeries({ channels: channels.slice(0, width) });
    return (encodeMrp(series, buildPyramid(series)).length / (8 * ROWS * width)).toFixed(3);
  });
  const stored = `A lossless .mrp of 1M rows is ${sizes[0]}x its raw doubles with one channel, and ${sizes[1]}x with three.`;
  publish(
    "files",
    `${table(["1M rows x 4 columns", "`readRecording`, ms", "udsv, ms", "Ratio (limit 1.5x)"], rows)}\n\n${gigabyte()}\n\n${stored}`,
  );
}
