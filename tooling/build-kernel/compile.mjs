// AssemblyScript to WebAssembly.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

const FLAGS = ["-O3", "--runtime", "stub", "--noAssert", "--use", "abort=", "--importMemory", "--noExportMemory"];

/** The scalar build keeps to the instructions that have a short form in JavaScript. */
const FEATURES = {
  // Warning 112 is about vectors that leave the module. Those of the lanes are all inlined.
  vector: ["--enable", "simd", "--disableWarning", "112"],
  scalar: ["--disable", "bulk-memory,nontrapping-f2i,sign-extension"],
};

/** Where the compiler looks for the modules that all kernels share. */
const SHARED = /(?:^|[\\/])node_modules[\\/](lanes|int-lanes|arrays)[\\/]index\.ts$/;

/** Compiles assembly/index.ts over the "vector" or the "scalar" lanes. Returns the module, and the text of its sources. */
export async function compile(lanes) {
  const sources = [];
  let binary;
  const { error } = await asc.main(["assembly/index.ts", "--outFile", "kernel.wasm", ...FLAGS, ...FEATURES[lanes]], {
    stderr: process.stderr,
    readFile(name, folder) {
      const path = resolve(folder, name);
      const shared = SHARED.exec(path)?.[1];
      if (shared) return readFileSync(new URL(`lanes/${shared.replace("lanes", lanes)}.ts`, import.meta.url), "utf8");
      if (!existsSync(path)) return null;
      sources.push(readFileSync(path, "utf8"));
      return sources.at(-1);
    },
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw error;
  return { binary, source: sources.join("\n") };
}
