// Records what a release offers, once: MRPYCA_CHECKOUT=BUILT_RELEASE node tooling/suites/release/record.mjs NAME
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { CHECKOUT } from "./checkout.mjs";
import { declarationsOf } from "./declarations.mjs";
import { observe } from "./observe.mjs";

const folder = new URL(`records/${process.argv[2]}/`, import.meta.url);
// A record is never replaced, so this fails if it exists.
mkdirSync(folder);

const exportList = readFileSync(join(CHECKOUT, "tooling/suites/test/exports.txt"), "utf8");
const exported = exportList
  .trim()
  .split("\n")
  .map((line) => line.split(" "));
const blocks = declarationsOf(exported).map(({ entry, text }) => `// ${entry}\n${text}\n`);
writeFileSync(new URL("types.txt", folder), blocks.join("\n"));

const answers = await observe(scratchFolder((remove) => process.on("exit", remove)));
const lines = Object.entries(answers).flatMap(([kind, calls]) =>
  Object.entries(calls).map(([call, answer]) => `${JSON.stringify({ kind, call, answer })}\n`),
);
writeFileSync(new URL("answers.jsonl", folder), lines.join(""));
