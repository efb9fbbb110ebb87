// Packs every package into a folder (default: tarballs/), with the worker apart, since it brings the queue with it.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

const folder = resolve(process.argv[2] ?? "tarballs");
for (const [filters, destination] of [
  [["./packages/*", "@mrpyca/cli", "@mrpyca/explorer"], folder],
  [["@mrpyca/worker"], `${folder}/worker`],
]) {
  const args = [...filters.flatMap((filter) => ["--filter", filter]), "pack", "--pack-destination", destination];
  execFileSync("npm", ["run", "--silent", "pnpm", "--", ...args], { stdio: ["ignore", "ignore", "inherit"] });
}
console.log(`The tarballs are in ${folder}.`);
