import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { CHROMIUM, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { publint } from "publint";
import { afterAll, beforeAll, expect, inject, it, onTestFinished } from "vitest";
import { ENTRIES, isPublic } from "../release/checkout.mjs";
import { expectCommandToWork, run, tarballsIn } from "./outside.js";

const PACKAGES = readdirSync(`${ROOT}packages`).filter((name) => name !== "mrpyca" && isPublic(`@mrpyca/${name}`));
const packed = inject("tarballs");
const cwd = scratchFolder(afterAll, { "package.json": '{ "type": "module" }' });
const bundle = (contents) =>
  build({
    stdin: { contents, resolveDir: cwd },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });

/** A README's example, and what it says that prints. */
function exampleOf(name) {
  return /```js\n(.*?)```\s+```text\n(.*?)```/s
    .exec(readFileSync(`${cwd}/node_modules/@mrpyca/${name}/README.md`, "utf8"))
    .slice(1);
}

beforeAll(() => {
  run(cwd, "npm", "install", "--no-audit", ...tarballsIn(packed));
});

it("every tarball passes publint", async () => {
  const tarballs = [...tarballsIn(packed), ...tarballsIn(`${packed}/worker`)];
  expect(tarballs).toHaveLength(14);
  for (const path of tarballs) {
    const { messages } = await publint({
      pack: { tarball: Uint8Array.from(readFileSync(path)).buffer },
      level: "warning",
      strict: true,
    });
    expect(messages, path).toEqual([]);
  }
});

it("the command installs without danfo or the queue, and runs", async () => {
  expect(["danfojs-node", "bullmq", "ioredis"].filter((name) => existsSync(`${cwd}/node_modules/${name}`))).toEqual([]);
  await expectCommandToWork(cwd, `${cwd}/node_modules/.bin/mrpyca`);
});

it("the worker installs beside it", () => {
  const folder = scratchFolder(onTestFinished, { "package.json": "{}" });
  run(folder, "npm", "install", "--no-audit", ...tarballsIn(packed), ...tarballsIn(`${packed}/worker`));
  expect(run(folder, `${folder}/node_modules/.bin/mrpyca-worker`, "--help")).toContain("--lease");
});

it.each(PACKAGES)("the example of %s runs from ESM, and the package from require", (name) => {
  const [code, output] = exampleOf(name);
  expect(run(cwd, "node", "--input-type=module", "-e", code)).toBe(output);
  const keys = (load) =>
    run(
      cwd,
      "node",
      "--input-type=commonjs",
      "-e",
      `(async () => console.log(Object.keys(${load}("@mrpyca/${name}"))))()`,
    );
  expect(keys("require")).toBe(keys("await import"));
});

it.each([
  ["store", ["series", "runtime", "cost", "solvers"]],
  ["search", ["series", "runtime", "cost", "solvers", "store"]],
  ["query", ["series", "runtime", "cost", "solvers", "store"]],
  ["mining", ["series", "runtime", "cost", "solvers", "store", "search"]],
])("the example of %s runs with only the packages beneath it", (name, beneath) => {
  const folder = scratchFolder(onTestFinished, { "package.json": "{}" });
  const isNeeded = (path) => [name, ...beneath].some((each) => path.includes(`/mrpyca-${each}-`));
  run(folder, "npm", "install", "--no-audit", ...tarballsIn(packed).filter(isNeeded));
  const [code, output] = exampleOf(name);
  expect(run(folder, "node", "--input-type=module", "-e", code)).toBe(output);
});

it("the examples pass strict TypeScript, and a wrong option does not", () => {
  for (const name of PACKAGES) writeFileSync(`${cwd}/${name}.ts`, exampleOf(name)[0]);
  const wrong =
    'import "@mrpyca/io/mrp";\nimport "@mrpyca/io/node";\nimport "@mrpyca/store/node";\nimport { simplify } from "@mrpyca/solvers";\n// @ts-expect-error\nsimplify(null!, { segments: "9" });\n';
  writeFileSync(`${cwd}/wrong.ts`, wrong);
  const flags = "--noEmit --strict --exactOptionalPropertyTypes --module nodenext --target es2022".split(" ");
  expect(run(cwd, `${ROOT}node_modules/.bin/tsc`, ...flags, "wrong.ts", ...PACKAGES.map((name) => `${name}.ts`))).toBe(
    "",
  );
});

it("the types of every package compile without the DOM's", () => {
  const entries = [...ENTRIES.keys()].filter((entry) => isPublic(entry) && !entry.endsWith("/danfo"));
  writeFileSync(`${cwd}/all.ts`, entries.map((entry, i) => `export * as entry${i} from "${entry}";\n`).join(""));
  const flags = "--noEmit --strict --module nodenext --target es2022 --lib es2022 --types node".split(" ");
  const roots = ["--typeRoots", `${ROOT}node_modules/@types`];
  expect(run(cwd, `${ROOT}node_modules/.bin/tsc`, ...flags, ...roots, "all.ts")).toBe("");
});

it("the library takes the series and the archives of the small packages", () => {
  const code = `
    import { createSeries } from "@mrpyca/series";
    import { openArchive, pack } from "@mrpyca/store";
    import { search } from "mrpyca";
    const series = createSeries({ channels: { v: Array.from({ length: 9000 }, (_, i) => Math.sin(i * i * 1e-5)) } });
    const { matches } = await search([series, await openArchive(pack(series))], { query: series, rows: "700:900", k: 2 });
    console.log(matches.map(({ start }) => start).join());`;
  expect(run(cwd, "node", "--input-type=module", "-e", code)).toBe("700,700\n");
});

it.each(["esm", "cjs"])("threads fall back to one in a bundle for Node, as %s", async (format) => {
  const contents = `
    import { writeFileSync } from "node:fs";
    import { matrixProfile } from "@mrpyca/mining/node";
    import { searchArchiveFiles } from "@mrpyca/search/node";
    import { createSeries } from "@mrpyca/series";
    import { pack } from "@mrpyca/store";
    const wave = (rows) => createSeries({ channels: { v: Array.from({ length: rows }, (_, i) => Math.sin(i * i * 1e-5)) } });
    for (const name of ["a.mrp", "b.mrp"]) writeFileSync(name, pack(wave(9000)));
    Promise.all([
      matrixProfile(wave(60000), { length: 50, threads: 2 }),
      searchArchiveFiles(["a.mrp", "b.mrp"], wave(500), { k: 2, threads: 2 }),
    ]).then(([{ distances }, { matches }]) => console.log(distances.reduce((a, b) => a + b), JSON.stringify(matches)));`;
  const folder = scratchFolder(onTestFinished);
  const outfile = `${folder}/bundle.${format === "esm" ? "mjs" : "cjs"}`;
  await build({
    stdin: { contents, resolveDir: cwd },
    bundle: true,
    platform: "node",
    format,
    outfile,
    logLevel: "error",
  });
  const unbundled = run(cwd, "node", "--input-type=module", "-e", contents);
  expect(unbundled).toContain('"series":1');
  expect(run(folder, "node", outfile)).toBe(unbundled);
});

it("the examples run in a browser from a bundle", async () => {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  for (const [code, output] of PACKAGES.map(exampleOf)) {
    const page = await browser.newPage();
    let printed = "";
    page.on("console", (message) => {
      printed += `${message.text()}\n`;
    });
    await page.addScriptTag({ type: "module", content: (await bundle(code)).outputFiles[0].text });
    await expect.poll(() => printed, { timeout: 20_000 }).toBe(output);
  }
});

it("simplify bundles to at most 35 KB gzipped, with no third-party code", async () => {
  const { outputFiles, metafile } = await bundle('export { simplify } from "@mrpyca/solvers";');
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(35_000);
  expect(Object.keys(metafile.inputs).filter((path) => !/@mrpyca\/|<stdin>/.test(path))).toEqual([]);
});
