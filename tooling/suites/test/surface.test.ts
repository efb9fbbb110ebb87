// The public surface is a promise. exports.txt may gain lines, but never lose one.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

/** What each package may build on, besides what those build on. */
const BENEATH = {
  series: [],
  cost: ["series"],
  solvers: ["cost"],
  baselines: ["cost"],
  io: ["series"],
  search: ["solvers"],
};
const reachable = (name) => BENEATH[name].flatMap((other) => [other, ...reachable(other)]);

const packages = readdirSync(`${ROOT}packages`).map((name) => {
  const folder = `${ROOT}packages/${name}`;
  return { name, folder, manifest: JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) };
});

/** The names that a declaration file exports, each with the file that declares it. */
function exportsOf(path) {
  const text = readFileSync(path, "utf8");
  const own = [...text.matchAll(/^export (?:declare )?(?:function|class|const|interface|type) (\w+)/gm)].map(
    ([, name]) => ({ name, path }),
  );
  const passed = [...text.matchAll(/^export (?:type )?\{(.*?)\} from "(.*?)\.js"/gms)].flatMap(([, names, from]) =>
    names.match(/\w+(?=\s*(,|$))/g).map((name) => ({ name, path: join(dirname(path), `${from}.d.ts`) })),
  );
  expect(text).not.toMatch(/^export \*/m);
  return [...own, ...passed];
}

const entries = packages.flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([key]) => key !== "./internal")
    .map(([key, { types }]) => ({ entry: join(manifest.name, key), exported: exportsOf(join(folder, types)) })),
);

it("exports exactly what exports.txt lists", () => {
  const lines = entries.flatMap(({ entry, exported }) => exported.map(({ name }) => `${entry} ${name}`)).sort();
  expect(lines).toEqual(
    readFileSync(new URL("exports.txt", import.meta.url), "utf8")
      .trim()
      .split("\n"),
  );
});

it("has a doc comment on every export", () => {
  const documented = ({ name, path }) =>
    new RegExp(`\\*/\\s+export (declare )?\\w+ ${name}\\b`).test(readFileSync(path, "utf8"));
  expect(entries.flatMap(({ exported }) => exported).filter((each) => !documented(each))).toEqual([]);
});

it.each(packages)(
  "$name depends only downward, on what it declares, and runs without Node",
  ({ name, folder, manifest }) => {
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const allowed = (other) =>
      other.startsWith("@mrpyca/") ? reachable(name).includes(other.slice(8)) : name === "io";
    expect(declared.filter((other) => !allowed(other))).toEqual([]);
    for (const file of readdirSync(`${folder}/src`, { recursive: true }).filter((path) => path.endsWith(".ts"))) {
      const source = readFileSync(`${folder}/src/${file}`, "utf8");
      const imported = [
        ...source.matchAll(/(?:\} from |^import \w+ from |import\()"(node:|(?:@[\w-]+\/)?\w[\w-]*)/gm),
      ].map(([, other]) => other);
      const fine = (other) => (other === "node:" ? name === "io" && file.startsWith("node") : declared.includes(other));
      expect(
        imported.filter((other) => !fine(other)),
        file,
      ).toEqual([]);
    }
  },
);
