// Every script is a classic one, and workers are made from text, so the page opens from any folder, even as a file.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const EXAMPLES = ["seattle-hourly.csv", "ecg-208.csv", "morbihan.csv"];
// The packages' chunks import one another for their order alone, and dropping those imports is as it should be.
const logOverride = { "ignored-bare-import": "silent" };
const shared = { bundle: true, minify: true, format: "iife", target: "es2022", metafile: true, logOverride };
const bundleWorker = (name) => build({ ...shared, entryPoints: [`src/work/${name}.ts`], write: false });
const [viewer, worker] = await Promise.all([bundleWorker("viewer-worker"), bundleWorker("worker")]);
const example = (name) => readFileSync(`../../examples/${name}`, "utf8");

rmSync("dist", { recursive: true, force: true });
const page = await build({
  ...shared,
  entryPoints: ["src/main.ts", "src/style.css"],
  outdir: "dist",
  define: { VIEWER_SOURCE: JSON.stringify(viewer.outputFiles[0].text) },
});
// What the first picture of an archive does not need is loaded later, by src/page/embedded.ts.
embed("worker", worker.outputFiles[0].text);
for (const name of EXAMPLES) embed(name, example(name));
cpSync("src/index.html", "dist/index.html");
writeFileSync("dist/credits.txt", [example("README.md"), ...licences([page, viewer, worker])].join("\n\n"));
// `mrpyca view FILE` serves its own in place of this.
writeFileSync("dist/start.json", "{}\n");

function embed(name, text) {
  writeFileSync(`dist/${name}.js`, `document.currentScript.embedded = ${JSON.stringify(text)};\n`);
}

/** The notice of each third-party package in the bundles. */
function licences(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
    return `# ${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
  });
}
