// WebAssembly without vectors to JavaScript, by binaryen's wasm2js.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tidy } from "./tidy.mjs";

const WASM2JS = fileURLToPath(import.meta.resolve("binaryen/bin/wasm2js"));

/** The text of `function instantiate(buffer)`, which returns the module's exports. */
export function toJavaScript(binary) {
  const folder = mkdtempSync(join(tmpdir(), "kernel-"));
  try {
    const path = join(folder, "kernel.wasm");
    writeFileSync(path, binary);
    const text = execFileSync(process.execPath, [WASM2JS, path, "--emscripten", "-Oz"], { encoding: "utf8" });
    return tidy(withUnsignedAddresses(text));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** wasm2js turns an address into an index by a signed shift, which past 2 GB would read undefined in silence. */
function withUnsignedAddresses(text) {
  const unsigned = text.replace(/ >> (\d)\]/g, " >>> $1]").replaceAll(" | 0]", " >>> 0]");
  const count = (pattern) => unsigned.match(pattern)?.length ?? 0;
  if (count(/HEAP\w+\[/g) !== count(/ >>> \d\]/g)) throw new Error("wasm2js wrote an address in an unknown form.");
  return unsigned;
}
