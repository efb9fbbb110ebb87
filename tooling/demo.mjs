// What `npm start` runs once everything is built: the README's story, in the folder `out`.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";

const pathTo = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const COMMAND = pathTo("apps/cli/dist/main.js");
const story = readFileSync(pathTo("README.md"), "utf8").split(/^## /m)[1];

mkdirSync("out", { recursive: true });
for (const [, question, lines] of story.matchAll(/^\*\*(.+?)\*\*.*?^```sh\n(.*?)^```/gms)) {
  console.log(`\n# ${question}`);
  for (const line of lines.trim().split("\n")) {
    console.log(`$ ${line}`);
    const [, ...words] = line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ""));
    const args = words.map((word) => (word.startsWith("examples/") ? pathTo(word) : word));
    execFileSync(process.execPath, [COMMAND, ...args], { cwd: "out", stdio: ["ignore", "inherit", process.stdout] });
  }
}
const mrpyca = `node ${relative(".", COMMAND)}`;
console.log(`
The files are in out/. Look at the archive in the browser, or pack your own:

  ${mrpyca} view out/ecg.mrp
  ${mrpyca} pack YOUR_FILE.csv -o yours.mrp`);
