import { mrpyca, scratchFolder, soundSignal } from "@mrpyca-tooling/testkit";
import { afterAll, expect, it } from "vitest";

const noise = soundSignal("noise", 2400, 1);
const timeOf = (row) => new Date(Date.UTC(2024, 0, 1, 0, 6 * row)).toISOString().slice(0, 19);
/** Ten days. The pump runs slowly from noon of the fifth to its end. */
const LINES = Array.from(
  noise,
  (own, row) => `${timeOf(row)},${(own + (row >= 1080 && row < 1200 ? 30 : 120)).toFixed(1)}\n`,
);
const cwd = scratchFolder(afterAll, { "pump.csv": `time,flow\n${LINES.join("")}` });
const run = (line, input) => mrpyca(line.split(" "), { cwd, input });

it("regimes prints what changed, and says why with the names of flags", () => {
  const { stdout, stderr } = run("regimes pump.csv");
  expect(stdout.split("\n")[2]).toMatch(
    /^2024-01-05T12:00:00 +2024-01-05T23:54:00 +B +1080 +1199 +flow fell from 120 to (30|29.9)/,
  );
  expect(stderr).toMatch(/3 regimes of level in 2,400 rows.*\n {2}Level was chosen.*--kind trend/);
});

it("overlay prints the furthest day first, with where it departs", () => {
  const { stdout, stderr } = run("overlay pump.csv --every 1d");
  expect(stdout.split("\n")[1]).toMatch(
    /^2024-01-05T00:00:00 .* flow below the usual from 12 h to 23.9 h \(2024-01-05T12:00:00\)$/,
  );
  expect(stderr).toMatch(/^10 periods, aligned by start/);
});

it("overlay takes what regimes writes to a pipe", () => {
  const { stdout } = run("overlay pump.csv --during - --align stretch --json", run("regimes pump.csv -o -").stdout);
  expect(JSON.parse(stdout).periods.map(({ start, rank }) => [start, rank === 1])).toEqual([
    [0, false],
    [1080, true],
    [1200, false],
  ]);
});

it.for(["regimes", "overlay"])("%s refuses a range with no rows", (command) => {
  expect(run(`${command} pump.csv --from 2030-01-01`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/pump.csv has no rows from 2030/),
  });
});
