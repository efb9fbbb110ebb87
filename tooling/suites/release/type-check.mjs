// Has the compiler say whether the checkout's types still serve a program that was written against recorded ones.
// In each recorded declaration, other public names stand for today's types, so a change is reported where it was made.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@mrpyca-tooling/testkit";
import { CHECKOUT, ENTRIES } from "./checkout.mjs";
import { DECLARED_NAME } from "./declarations.mjs";

/** Programs make these, so whatever fitted must still fit. Lists of formats and roles may grow for the same reason. */
const ONLY_GIVEN =
  /(Options|Input|Choice|Format)$|^(Accessor|PerChannel|Content|IndexChange|SeriesToStage|ColumnRole)$/;
/** Programs both make and receive these. They only receive the rest, which may therefore gain fields. */
const GIVEN_AND_RECEIVED =
  /^(SegmentCost|Source|StoredSeries|IndexEntry|Approximation|Pyramid|ChannelError|CostName|Effort|DateOrder|\w+Unit)$/;

function checksOf(kind, name, local, text) {
  if (kind !== "interface" && kind !== "type") return [`fits<typeof ${local}, typeof Released${local}>();`];
  const parameters = new RegExp(`^\\w+ ${name}<([^>]*)>`).exec(text)?.[1].split(",");
  const today = parameters ? `${local}<${parameters.map(() => "{ x: number }")}>` : local;
  const released = `Released${today}`;
  const checks = [];
  if (ONLY_GIVEN.test(name) || GIVEN_AND_RECEIVED.test(name)) checks.push(`fits<${released}, ${today}>();`);
  if (!ONLY_GIVEN.test(name)) checks.push(`fits<${today}, ${released}>();`);
  // An optional field that is taken away leaves the types assignable.
  checks.push(`fits<keyof ${released}, keyof ${today}>();`);
  return checks;
}

/** A name that several entries export is told apart by the place of its block. */
function checksOfBlock(block, place, blocks) {
  const [heading, ...lines] = block.split("\n");
  const entry = heading.replace("// ", "");
  const text = lines.join("\n");
  if (entry === "not exported") return [text];
  const [, kind, name] = DECLARED_NAME.exec(text);
  const isFirst = blocks.findIndex((other) => DECLARED_NAME.exec(other.split("\n")[1])?.[2] === name) === place;
  const local = isFirst ? name : `${name}${place}`;
  const renamed = text.replaceAll(`${kind} ${name}`, `${kind} Released${local}`);
  return [`import type { ${name} as ${local} } from "${entry}";`, renamed, ...checksOf(kind, name, local, text)];
}

/** The compiler's complaints about `recorded`, the text of a types.txt. It writes its files in `folder`. */
export function typeErrors(recorded, folder) {
  const source = [
    'import type { DataFrame } from "danfojs-node";',
    "declare function fits<Given extends Wanted, Wanted>(): void;",
    ...recorded.trim().split("\n\n").flatMap(checksOfBlock),
  ];
  const paths = Object.fromEntries([...ENTRIES].map(([entry, { types }]) => [entry, [types]]));
  paths["danfojs-node"] = [join(CHECKOUT, "packages/io/node_modules/danfojs-node")];
  const compilerOptions = {
    noEmit: true,
    strict: true,
    exactOptionalPropertyTypes: true,
    skipLibCheck: true,
    module: "preserve",
    target: "es2022",
    paths,
  };
  writeFileSync(join(folder, "check.ts"), source.join("\n"));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const { stdout, stderr } = spawnSync(`${ROOT}node_modules/.bin/tsc`, { cwd: folder, encoding: "utf8" });
  return stdout + stderr;
}
