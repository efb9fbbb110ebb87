import { once } from "node:events";
import { mrpyca, scratchFolder, soundSignal, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { afterAll, expect, it, onTestFinished } from "vitest";

const noise = soundSignal("noise", 6000, 1);
const timeOf = (second) => new Date(Date.UTC(2024, 0, 1, 0, 0, second)).toISOString().slice(0, 19);
/** Two pumps take turns. The second stops for the seconds from 2000 to 2099. */
const LINES = Array.from({ length: 6000 }, (_, row) => {
  const level = row % 2 && row > 4000 && row < 4200 ? 1 : 120 - 80 * (row % 2);
  return `${timeOf(row >> 1)},${row % 2 ? "south" : "north"},${(level + noise[row]).toFixed(2)}\n`;
});
const table = (first, end) => `time,pump,flow\n${LINES.slice(first, end).join("")}`;
const cwd = scratchFolder(afterAll, { "pumps.csv": table(0, 6000), "good.csv": table(0, 3000) });
const run = (line, input) => mrpyca(["detect", ...line.split(" ")], { cwd, input });
const linesOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

it("prints each event with a line in plain words", () => {
  expect(run("pumps.csv").stdout.split("\n")[1]).toMatch(
    /^south +2024-01-01T00:33:20 +2024-01-01T00:34:59 +level +4001 +4199 +[\d.]+ +flow fell to -?[\d.]+, where it is usually 3\d.* to 4\d/,
  );
});

it("says that a sound recording has none", () => {
  expect(run("good.csv --fail")).toMatchObject({
    status: 0,
    stdout: "No event: nothing in 3,000 rows scores 1 or more.\n",
  });
});

it("fails only where an event reaches the threshold, and only if it is asked to", () => {
  const statuses = [
    "pumps.csv",
    "pumps.csv --fail",
    "pumps.csv --fail --threshold 500",
    "good.csv --fail -k 3",
    "pumps.csv --fail --follow",
  ];
  expect(statuses.map((line) => run(line).status)).toEqual([0, 3, 0, 0, 3]);
});

it("its help and that of anomalies say which to reach for", () => {
  expect(mrpyca(["anomalies", "--help"]).stdout).toMatch(/reach\s+for\s+detect/);
  expect(run("--help").stdout).toMatch(/Reach for this command\s+before anomalies/);
});

it("the lines of --follow are periods, one for each event", () => {
  const input = run("pumps.csv --follow").stdout;
  const { stats } = JSON.parse(mrpyca(["stats", "pumps.csv", "--during", "-", "--json"], { cwd, input }).stdout);
  expect(stats).toMatchObject([{ group: "south", rows: 100 }]);
});

it("follows a pipe up to a bad row, ends the open event, and names the line", () => {
  const { status, stdout, stderr } = run("- --follow", `${table(0, 4100)}oops\n${LINES[4100]}`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/line 4102/)]);
  expect(linesOf(stdout)).toMatchObject([{ status: "begin" }, { status: "end", start: 4001, end: 4099 }]);
});

it.each([[[]], [["--normal", "good.csv"]], [["--normal-rows", "0:1000"]]])(
  "raises an alarm while a pipe stays open, tells its groups though they trickle in, and ends well at a signal, with %j",
  async (flags) => {
    const child = startMrpyca(["detect", "-", "--follow", ...flags], cwd);
    onTestFinished(() => stop(child));
    child.stdin.write(table(0, 3));
    await new Promise((resume) => setTimeout(resume, 900));
    child.stdin.write(LINES.slice(3, 4050).join(""));
    expect(JSON.parse(await waitForText(child.stdout, /.*\n/))).toMatchObject({
      status: "begin",
      group: "south",
      start: 4001,
    });

    const last = waitForText(child.stdout, /\{"status":"end".*\n/);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(JSON.parse(await last)).toMatchObject({ startTime: timeOf(2000), endTime: timeOf(2024), end: 4049 });
  },
);
