import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const pagesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
const PAGES = pagesIn(`${ROOT}docs/api`);
const SECTIONS = Object.values(PAGES).flatMap((page) => page.split(/^### /m));
const EXAMPLES = SECTIONS.flatMap((section) => {
  const code = /^#### Example\n\n```js\n(.*?)^```/ms.exec(section)?.[1];
  return code ? [{ name: section.slice(0, section.indexOf("\n")), code }] : [];
});

it("docs/api is what `npm run api` writes", () => {
  const folder = scratchFolder(onTestFinished);
  execFileSync(process.execPath, [`${ROOT}tooling/api/write-api.mjs`, folder]);
  expect(pagesIn(folder)).toEqual(PAGES);
});

it.each(EXAMPLES)("the example of $name prints what its comments say", ({ code }) => {
  const cwd = scratchFolder(onTestFinished);
  symlinkSync(`${ROOT}tooling/suites/node_modules`, join(cwd, "node_modules"));
  const said = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*\n)/gm)].map(([, line]) => line);
  expect(said).not.toEqual([]);
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd, encoding: "utf8" })).toBe(
    said.join(""),
  );
});

it.each(["baselines", "cost", "io", "mining", "query", "search", "series", "solvers", "store"])(
  "the README of %s links to its page, and each function that its example calls has one too",
  (name) => {
    const readme = readFileSync(`${ROOT}packages/${name}/README.md`, "utf8");
    expect(readme).toContain(`](../../docs/api/@mrpyca.${name}.md)`);
    const imported = new RegExp(`import \\{ (.*) \\} from "@mrpyca/${name}"`).exec(readme)[1].split(", ");
    expect(EXAMPLES.map((example) => example.name)).toEqual(
      expect.arrayContaining(imported.map((each) => `${each}()`)),
    );
  },
);
