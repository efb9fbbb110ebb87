// The rules of docs/architecture.md: who may depend on whom. The linter looks for cycles among the files of a package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "@mrpyca-tooling/testkit";

/** What each package may build on, besides what those build on. An app may build on any, but on no internal entry. */
const BENEATH = {
  series: [],
  runtime: ["series"],
  cost: ["runtime"],
  solvers: ["cost"],
  baselines: ["solvers"],
  store: ["solvers"],
  search: ["store"],
  mining: ["search"],
  query: ["store"],
  io: ["store"],
  workflow: ["baselines", "io", "query"],
  mrpyca: ["workflow", "mining"],
};
/** The packages that may have third-party dependencies, and those that may use Node in `src/node.ts` and `src/node/`. */
const OUTER_PACKAGES = ["store", "io", "mrpyca"];
const NODE_PACKAGES = [...OUTER_PACKAGES, "search", "mining"];
/** The command serves the explorer's built page, so installing the one must bring the other. No code is imported. */
const SERVED = { cli: "@mrpyca/explorer" };

const SCOPE = "@mrpyca/";
const IMPORT = /(?:^(?:import|export)\b[^;"=]*\bfrom |^import |\b(?:import|require)\()"([^"]+)"/gm;
/** What a doc comment's example imports is the reader's affair. */
const EXAMPLE = /^ \* import .*$/gm;
/** The linter does not follow a type that is imported in place, so a cycle could hide behind one. */
const INLINE_TYPE_IMPORT = /typeof import\("\.|import\("\.[^"]*"\)\.[A-Z]/;

/** Every package and app: its folder, the dependencies that it declares, and the text of its source files. */
export function readUnits() {
  return ["packages", "apps"].flatMap((kind) =>
    readdirSync(ROOT + kind).map((name) => {
      const folder = `${kind}/${name}`;
      const manifest = JSON.parse(readFileSync(`${ROOT}${folder}/package.json`, "utf8"));
      // The explorer is bundled, so all that it needs is for development.
      const bundled = name === "explorer" ? manifest.devDependencies : {};
      const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies, ...bundled });
      return { folder, declared, sources: readSources(ROOT + folder) };
    }),
  );
}

function readSources(folder) {
  const files = readdirSync(`${folder}/src`, { recursive: true }).filter((file) => file.endsWith(".ts"));
  return Object.fromEntries(files.map((file) => [file, readFileSync(`${folder}/src/${file}`, "utf8")]));
}

/** A sentence for each rule that the package or app breaks. */
export function faultsOf(unit) {
  const faults = unit.declared.filter((other) => !mayDeclare(unit, other)).map((other) => `depends on ${other}`);
  for (const [file, text] of Object.entries(unit.sources)) {
    for (const [, target] of text.replace(EXAMPLE, "").matchAll(IMPORT)) {
      if (!mayImport(unit, file, target)) faults.push(`${file} imports ${target}`);
    }
    if (INLINE_TYPE_IMPORT.test(text)) faults.push(`${file} imports a type in place; use "import type"`);
  }
  return faults;
}

function mayDeclare({ folder }, other) {
  const [kind, name] = folder.split("/");
  if (other === "mrpyca") return kind === "apps";
  if (!other.startsWith(SCOPE)) return kind === "apps" || OUTER_PACKAGES.includes(name);
  if (kind === "apps") return !isApp(other) || other === SERVED[name];
  return allBeneath(name).includes(other.slice(SCOPE.length));
}

function mayImport({ folder, declared }, file, target) {
  const [kind, name] = folder.split("/");
  if (target.startsWith(".")) return join(folder, "src", dirname(file), target).startsWith(`${folder}/`);
  if (target.startsWith("node:")) return kind === "apps" || (NODE_PACKAGES.includes(name) && /^node[./]/.test(file));
  // Which file this is depends on the platform, as the package's own manifest says.
  if (target === "#node") return name === "mrpyca";
  if (kind === "apps" && target.endsWith("/internal")) return false;
  const [other] = /^(@[^/]+\/)?[^/]+/.exec(target);
  return declared.includes(other) && !isApp(other);
}

function allBeneath(name) {
  return BENEATH[name].flatMap((other) => [other, ...allBeneath(other)]);
}

function isApp(packageName) {
  return packageName.startsWith(SCOPE) && existsSync(`${ROOT}apps/${packageName.slice(SCOPE.length)}`);
}
