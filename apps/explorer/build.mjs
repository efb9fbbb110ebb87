// One classic script holds the worker and the examples too, so the page opens from any folder, even as a file.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const shared = { bundle: true, minify: true, format: "iife", target: "es2022", metafile: true };
const worker = await build({ ...shared, entryPoints: ["src/work/worker.ts"], write: false });
const example = (name) => [name, readFileSync(`../../examples/${name}`, "utf8")];

rmSync("dist", { recursive: true, force: true });
const page = await build({
  ...shared,
  entryPoints: ["src/main.ts", "src/style.css"],
  outdir: "dist",
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    EXAMPLES: JSON.stringify(Object.fromEntries(["seattle-hourly.csv", "ecg-208.csv", "morbihan.csv"].map(example))),
  },
});
cpSync("src/index.html", "dist/index.html");
writeFileSync("dist/credits.txt", [example("README.md")[1], ...licences([page, worker])].join("\n\n"));
// `mrpyca view FILE` serves its own in place of this.
writeFileSync("dist/start.json", "{}\n");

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
