// The package that users install as "mrpyca": the library and the command, with all that they need inside it.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

// The settings of an outer install would send the inner ones to the wrong place.
const OUTER_SETTINGS = /^npm_config_(global|prefix|location|force|user_agent)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name)));

/** On Windows `npm` is a batch file, which cannot be started without a shell, so its script is given to Node. */
export function npm(args, cwd = ".") {
  const script = process.env.npm_execpath;
  const [command, ...first] = script?.endsWith("npm-cli.js") ? [process.execPath, script] : ["npm"];
  execFileSync(command, [...first, ...args], {
    cwd,
    env: { ...env, CI: "true" },
    stdio: ["ignore", "pipe", "inherit"],
    // It is shown only if the command fails.
    encoding: "utf8",
  });
}

export function pnpm(...args) {
  npm(["run", "--silent", "pnpm", "--", ...args]);
}

/** Copies the built command and its dependencies, the library among them, into `dist`. */
export function writeDistribution(dist) {
  const plainCopies = ["inject-workspace-packages=true", "node-linker=hoisted", "package-import-method=copy"];
  const settings = plainCopies.map((setting) => `--config.${setting}`);
  pnpm("--filter", "@mrpyca/cli", "deploy", "--prod", "--loglevel=error", ...settings, join(dist, "cli"));
  writeEntry(dist, "./cli/node_modules/mrpyca/dist/index.js");
}

/**
 * Node does not let `exports` point into node_modules, so the entry is a file that passes the library on. It must not be
 * named as the library's own is, or TypeScript takes the two for one file.
 */
export function writeEntry(dist, library) {
  mkdirSync(dist, { recursive: true });
  for (const file of ["library.js", "library.d.ts"]) writeFileSync(join(dist, file), `export * from "${library}";\n`);
}
