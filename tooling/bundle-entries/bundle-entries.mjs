#!/usr/bin/env node
// Compiles a package's src into a new dist: a file for each entry, and chunks for what they share or load on demand.
// Node pays for every module that it opens, so without this, splitting a source file would slow each command's start.
import { readFileSync, rmSync } from "node:fs";
import { build } from "rolldown";

/** For packages that go into web pages. It folds what esbuild's minifier leaves, and keeps names, lines and comments. */
const COMPRESS = {
  compress: { sequences: false, joinVars: false },
  mangle: false,
  codegen: { removeWhitespace: false },
};

/** For a package whose main entry every command loads. All that this imports is then one chunk, however the others share it. */
const WHOLE_INDEX = { groups: [{ name: "index", test: /[\\/]src[\\/]index\.ts$/ }] };

const { exports: entries, imports = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const files = Object.values({ ...entries, ...imports }).flatMap((conditions) => Object.values(conditions));
const names = files.flatMap((file) => /^\.\/dist\/(.+)\.js$/.exec(file)?.[1] ?? []);

rmSync("dist", { recursive: true, force: true });
await build({
  input: Object.fromEntries(names.map((name) => [name, `./src/${name}.ts`])),
  // Other packages, ours too, stay imports. Only then is there one copy of each error class and kernel.
  external: (source, _importer, isResolved) => !isResolved && !source.startsWith("."),
  platform: "neutral",
  transform: { target: "es2022" },
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name]-[hash].js",
    minifyInternalExports: false,
    codeSplitting: process.argv.includes("--whole-index") ? WHOLE_INDEX : true,
    minify: process.argv.includes("--compress") ? COMPRESS : "dce-only",
  },
});
