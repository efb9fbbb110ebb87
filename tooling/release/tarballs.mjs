// Packs the release into a folder (default: tarballs/). The worker lies apart, since it brings the queue with it.
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { npm, pnpm, writeDistribution } from "./distribution.mjs";

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function packWorkspaces(filter, destination) {
  pnpm("--filter", filter, "pack", "--pack-destination", destination);
}

/** The same package as an install from git gives, but already built. */
function packDistribution(destination) {
  const { name, description, license, type, sideEffects, engines, exports, bin, files } = readManifest(".");
  const { version } = readManifest("packages/mrpyca");
  const manifest = { name, version, description, license, type, sideEffects, engines, exports, bin, files };
  const staging = mkdtempSync(join(tmpdir(), "mrpyca-"));
  try {
    writeFileSync(join(staging, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
    copyFileSync("LICENSE", join(staging, "LICENSE"));
    copyFileSync("packages/mrpyca/README.md", join(staging, "README.md"));
    writeDistribution(join(staging, "dist"));
    npm(["pack", "--loglevel=error", "--pack-destination", destination], staging);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

const folder = resolve(process.argv[2] ?? "tarballs");
mkdirSync(folder, { recursive: true });
packDistribution(folder);
packWorkspaces("@mrpyca/*{./packages/*}", folder);
packWorkspaces("@mrpyca/explorer", folder);
packWorkspaces("@mrpyca/worker", join(folder, "worker"));
console.log(`The tarballs are in ${folder}.`);
