// The built checkout that the suite judges: this one, or the one that MRPYCA_CHECKOUT names.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "@mrpyca-tooling/testkit";

export const CHECKOUT = resolve(ROOT, process.env.MRPYCA_CHECKOUT ?? ".");

export const PROGRAMS = {
  mrpyca: join(CHECKOUT, "apps/cli/dist/main.js"),
  "mrpyca-worker": join(CHECKOUT, "apps/worker/dist/main.js"),
};

/** Every entry of every package, such as `@mrpyca/io/node`, with the files of its code and of its types. */
export const ENTRIES = new Map(
  readdirSync(join(CHECKOUT, "packages")).flatMap((name) => {
    const folder = join(CHECKOUT, "packages", name);
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return Object.entries(manifest.exports).map(([key, files]) => [
      join(manifest.name, key),
      { code: join(folder, files.default), types: join(folder, files.types) },
    ]);
  }),
);

/** Whether an entry is promised to users. The others are shared among our own packages. */
export function isPublic(entry) {
  return !/^@mrpyca\/(runtime|workflow)\b|\/internal$/.test(entry);
}

export function load(entry) {
  return import(pathToFileURL(ENTRIES.get(entry).code).href);
}

/** Runs a command line whose first word is one of the programs. */
export function run(line, options = {}) {
  const [program, ...args] = line.split(" ");
  return spawnSync(process.execPath, [PROGRAMS[program], ...args], { encoding: "utf8", ...options });
}
