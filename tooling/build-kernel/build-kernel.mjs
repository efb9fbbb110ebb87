#!/usr/bin/env node
// Embedding the module as text lets bundlers and browsers load it with no set-up, and synchronously.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory", "--use", "abort="];
let binary;
const { error } = await asc.main(["assembly/index.ts", "--outFile", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) process.exit(1);

mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/wasm.ts",
  `/** assembly/index.ts, compiled, in base 64. */\nexport const WASM: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
