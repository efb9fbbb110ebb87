import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { COMMAND, csvOf, generate, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { build } from "esbuild";
import { held, judged, publish, round, table } from "../report.js";
import { median, race } from "../timing.js";

/** A day at one row a second. */
const ROWS = 86_400;
const FILES = { simplify: 400, pyramid: 120, index: 200 };
const LEAST_SPEED_UP = 1.7;

function fleet(command: string, count: number): string[] {
  const texts = [1, 2, 3, 4].map((seed) => csvOf(generate("walk", ROWS, 3, seed)));
  const files = Object.fromEntries(Array.from({ length: count }, (_, i) => [`in/${i}.csv`, texts[i % texts.length]]));
  const cwd = scratchFolder((remove) => process.once("exit", remove), files);
  const on = (jobs: string) => (): unknown =>
    execFileSync(process.execPath, [COMMAND, command, "in", "-o", "out", "--force", "--jobs", jobs], {
      cwd,
      stdio: "pipe",
    });
  const rounds = [1, 2, 3].map(() => race([on("1"), on("2")], 1));
  const [one, two] = [0, 1].map((side) => median(rounds.map((pair) => pair[side])));
  const rates = [one, two].map((milliseconds) => round((1000 * count) / milliseconds));
  return [`\`${command}\``, String(count), ...rates, held(`${(one / two).toFixed(2)}x`, one / two >= LEAST_SPEED_UP)];
}

export async function run(): Promise<void> {
  const node = (script: string) => (): unknown => execFileSync(process.execPath, [script, "--version"]);
  const empty = `${scratchFolder((remove) => process.once("exit", remove), { "empty.js": "" })}/empty.js`;
  const [ours, theirs] = race([node(COMMAND), node(empty)], 41);
  const stdin = { contents: 'export { simplify } from "@mrpyca/solvers";', resolveDir: `${ROOT}tooling/bench` };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  publish(
    "startup",
    `\`mrpyca --version\` takes ${round(ours)} ms, ${judged(ours / theirs, 2)} an empty Node script (limit 2x). ` +
      `\`simplify\` bundles with esbuild to **${round(gzipSync(outputFiles[0].contents).length / 1000)} KB** gzipped, WebAssembly included (limit 35 KB).`,
  );
  const rows = Object.entries(FILES).map(([command, count]) => fleet(command, count));
  publish(
    "fleet",
    table(
      ["Command", "Files", "Files a second, `--jobs 1`", "`--jobs 2`", `Speed-up (at least ${LEAST_SPEED_UP}x)`],
      rows,
    ),
  );
}
