// One classic script holds the worker and the examples too, so the page opens from any folder, even as a file.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const shared = { bundle: true, minify: true, format: "iife", target: "es2022" };
const worker = await build({ ...shared, entryPoints: ["src/work/worker.ts"], write: false });
const example = (name) => [name, readFileSync(`../../examples/${name}`, "utf8")];

rmSync("dist", { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: ["src/main.ts", "src/style.css"],
  outdir: "dist",
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    EXAMPLES: JSON.stringify(Object.fromEntries(["seattle-hourly.csv", "ecg-208.csv", "morbihan.csv"].map(example))),
  },
});
cpSync("src/index.html", "dist/index.html");
cpSync("../../examples/README.md", "dist/credits.txt");
// `mrpyca view FILE` serves its own in place of this.
writeFileSync("dist/start.json", "{}\n");
