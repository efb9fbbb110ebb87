// Packs the release once for all the tests that install it.
import { execFileSync } from "node:child_process";
import { ROOT, scratchFolder } from "@mrpyca-tooling/testkit";

export default function setup(project) {
  let remove;
  const folder = scratchFolder((removal) => {
    remove = removal;
  });
  execFileSync(process.execPath, ["tooling/release/tarballs.mjs", folder], { cwd: ROOT, stdio: "pipe" });
  project.provide("tarballs", folder);
  return remove;
}
