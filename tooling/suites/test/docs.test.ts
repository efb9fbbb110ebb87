import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { commandNames, mrpyca, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const PAGES = [
  "README.md",
  ...readdirSync(`${ROOT}docs`).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(ROOT + page, "utf8");

/** A line may have words in double quotes, and pipes. It gives what its last command prints. */
function runLine(line, cwd) {
  let last;
  for (const command of line.split(" | ")) {
    const [, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ""));
    last = mrpyca(args, { cwd, input: last?.stdout });
    expect(last.status, line).toBe(0);
  }
  return last;
}

function runBlock(language, code, cwd) {
  if (language === "sh")
    return (code.match(/^mrpyca (?!view(?!.* --export))[^#\n]*/gm) ?? []).map((line) => runLine(line, cwd));
  const stdout = execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd, encoding: "utf8" });
  return [{ stdout, stderr: "" }];
}

const linesOf = (text) => text.split("\n").filter(Boolean);

/** Code, and the block of text right after it, which is its output. */
const EXAMPLE = /^```(sh|js)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms;

it.each([
  "README.md",
  "docs/getting-started.md",
  "docs/library.md",
  "docs/archives.md",
  "docs/explorer.md",
  "docs/methods.md",
  "docs/signals.md",
  "docs/search.md",
  "docs/mining.md",
  "docs/questions.md",
  "docs/events.md",
  "docs/regimes.md",
])("the examples of %s run, and print what it shows", (page) => {
  const cwd = scratchFolder(onTestFinished);
  symlinkSync(`${ROOT}examples`, join(cwd, "examples"));
  symlinkSync(`${ROOT}tooling/suites/node_modules`, join(cwd, "node_modules"));
  const blocks = [...read(page).matchAll(EXAMPLE)];
  expect(blocks).not.toEqual([]);
  for (const [, language, code, shown] of blocks) {
    const runs = runBlock(language, code, cwd);
    if (shown === undefined) continue;
    // A page shows all the results, and may leave out summaries, since those have times.
    const summaries = runs.flatMap(({ stderr }) => linesOf(stderr));
    const results = runs.flatMap(({ stdout }) => linesOf(stdout));
    expect(
      linesOf(shown).filter((line) => !summaries.includes(line)),
      code,
    ).toEqual(results);
  }
});

it("npm start tells the README's story", () => {
  const cwd = scratchFolder(onTestFinished);
  const printed = execFileSync(process.execPath, [`${ROOT}tooling/demo.mjs`], { cwd, encoding: "utf8" });
  const steps = [...read("README.md").split(/^## /m)[1].matchAll(EXAMPLE)];
  expect(printed.match(/(?<=^\$ mrpyca )\w+/gm)).toEqual(["pack", "when", "stats", "search", "detect"]);
  for (const [, , , shown = ""] of steps) expect(printed).toContain(shown);
});

it("the command reference names every flag", () => {
  const commands = commandNames();
  const flags = commands.flatMap((command) => mrpyca([command, "--help"]).stdout.match(/--[a-z-]+/g));
  const documented = ["--help", ...read("docs/commands.md").match(/--[a-z-]+/g)];
  expect([commands.length, flags.filter((flag) => !documented.includes(flag))]).toEqual([17, []]);
});

it.each(PAGES)("the links of %s lead somewhere", (page) => {
  for (const [link, path, anchor] of read(page).matchAll(/\]\((?!http)([^#)]*)#?(.*?)\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    expect(existsSync(ROOT + target), link).toBe(true);
    if (anchor) expect(read(target), link).toMatch(new RegExp(`^#+ ${anchor.replaceAll("-", ",?.")}$`, "im"));
  }
});
