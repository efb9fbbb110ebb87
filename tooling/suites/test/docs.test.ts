import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { mrpyca, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const PAGES = [
  "README.md",
  ...readdirSync(`${ROOT}docs`).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(ROOT + page, "utf8");

/** A line may have words in double quotes, and pipes. */
function runLine(line, cwd) {
  let input;
  for (const command of line.split(" | ")) {
    const [, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ""));
    const { status, stdout } = mrpyca(args, { cwd, input });
    expect(status, line).toBe(0);
    input = stdout;
  }
}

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
])("the examples of %s run", (page) => {
  const cwd = scratchFolder(onTestFinished);
  symlinkSync(`${ROOT}examples`, join(cwd, "examples"));
  symlinkSync(`${ROOT}tooling/suites/node_modules`, join(cwd, "node_modules"));
  const blocks = [...read(page).matchAll(/^```(sh|js)\n(.*?)^```/gms)];
  expect(blocks).not.toEqual([]);
  for (const [, language, code] of blocks) {
    if (language === "js") execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd });
    for (const [line] of code.matchAll(/^mrpyca (?!view(?!.* --export))[^#\n]*/gm)) runLine(line, cwd);
  }
});

it("the command reference names every flag", () => {
  const commands = mrpyca(["--help"]).stdout.match(/(?<=^ {2})(?!help)[a-z]+(?= {2})/gm);
  const flags = commands.flatMap((command) => mrpyca([command, "--help"]).stdout.match(/--[a-z-]+/g));
  const documented = ["--help", ...read("docs/commands.md").match(/--[a-z-]+/g)];
  expect([commands.length, flags.filter((flag) => !documented.includes(flag))]).toEqual([17, []]);
});

it.each(PAGES)("the links of %s lead somewhere", (page) => {
  for (const [link, path, anchor] of read(page).matchAll(/\]\((?!http)([^#)]*)#?(.*?)\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    expect(existsSync(ROOT + target), link).toBe(true);
    if (anchor) expect(read(target), link).toMatch(new RegExp(`^#+ ${anchor.replaceAll("-", ".")}$`, "im"));
  }
});
