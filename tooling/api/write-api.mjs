// Writes a page for each public entry of each package, from its built declarations: write-api.mjs [FOLDER]
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT } from "@mrpyca-tooling/testkit";
import { Application, Converter, ReflectionKind } from "typedoc";
import { ENTRIES, isPublic } from "../suites/release/checkout.mjs";

const entries = new Map([...ENTRIES].filter(([entry]) => isPublic(entry)).map(([entry, { types }]) => [types, entry]));

const app = await Application.bootstrapWithPlugins({
  name: "API reference",
  // What two entries export is described under the first, and io only passes on what store has.
  entryPoints: [...entries.keys()].reverse(),
  tsconfig: fileURLToPath(new URL("tsconfig.json", import.meta.url)),
  plugin: [fileURLToPath(import.meta.resolve("typedoc-plugin-markdown"))],
  out: resolve(process.argv[2] ?? `${ROOT}docs/api`),
  router: "module",
  flattenOutputFiles: true,
  readme: "none",
  sortEntryPoints: false,
  disableSources: true,
  excludeExternals: true,
  groupOrder: ["Functions", "Classes", "*"],
  hidePageHeader: true,
  useCodeBlocks: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideSources: true, hideModifiers: true },
  validation: { notExported: false, invalidLink: true },
  logLevel: "Warn",
});

// A page is named as the entry is imported, not after its file.
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = context.getSymbolFromReflection(reflection).declarations[0].fileName;
  reflection.name = entries.get(resolve(file));
});

const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
}
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
