// Reads the public declarations out of the .d.ts files that the compiler wrote. Its output is regular enough to cut by line.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ENTRIES } from "./checkout.mjs";

export const DECLARED_NAME = /^(?:export )?(?:declare )?(function|class|const|interface|type) (\w+)/;
const NAME_LIST = /^(import|export) (?:type )?\{(.*?)\} from "(.*?)"/s;

/** The top-level statements of a file, without comments. */
function statementsOf(path) {
  const text = readFileSync(path, "utf8").replace(/^ *\/\*\*.*?\*\/\n/gms, "");
  return text.split(/^(?=[a-z])/m).map((statement) => statement.trim());
}

function namesIn(list) {
  return list.match(/\w+(?=\s*(,|$))/g);
}

/** The declaration that a name stands for in a file, wherever it was made. Undefined if it is not ours. */
export function resolveName(path, name) {
  for (const statement of statementsOf(path)) {
    if (DECLARED_NAME.exec(statement)?.[2] === name) return { name, path, text: statement.replace(/^export /, "") };
    const [, , list, from] = NAME_LIST.exec(statement) ?? [];
    if (!list || !namesIn(list).includes(name)) continue;
    const source = from.startsWith(".") ? join(dirname(path), from.replace(/js$/, "d.ts")) : ENTRIES.get(from)?.types;
    return source && resolveName(source, name);
  }
  return undefined;
}

export function exportedNames(entry) {
  return statementsOf(ENTRIES.get(entry).types)
    .filter((statement) => statement.startsWith("export "))
    .flatMap((statement) => DECLARED_NAME.exec(statement)?.[2] ?? namesIn(NAME_LIST.exec(statement)?.[2] ?? "") ?? []);
}

/** The declarations of `exported`, a list of entry and name, and then those that they mention but no entry exports. */
export function declarationsOf(exported) {
  const found = exported.map(([entry, name]) => ({ entry, ...resolveName(ENTRIES.get(entry).types, name) }));
  // The loop also visits what it appends.
  for (const { path, text } of found) {
    for (const name of text.match(/\b[A-Z]\w+/g) ?? []) {
      const declaration = found.some((other) => other.name === name) ? undefined : resolveName(path, name);
      if (declaration) found.push({ entry: "not exported", ...declaration });
    }
  }
  return found;
}
