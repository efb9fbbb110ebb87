// npm runs this when it installs from a git URL: it builds the library and the command into dist.
import { rmSync } from "node:fs";
import { pnpm, writeDistribution, writeEntry } from "./distribution.mjs";

if (process.env.npm_config_user_agent?.startsWith("pnpm")) {
  // pnpm runs it after an install in a checkout. There, `import "mrpyca"` is to give the workspace's build.
  writeEntry("dist", "../packages/mrpyca/dist/index.js");
} else {
  rmSync("dist", { recursive: true, force: true });
  // The library has the name of the root, so it is asked for by its folder.
  pnpm(
    "install",
    "--frozen-lockfile",
    ...["@mrpyca/cli...", "{packages/mrpyca}...", "."].flatMap((each) => ["--filter", each]),
  );
  pnpm("exec", "turbo", "run", "build", "--filter", "@mrpyca/cli...", "--output-logs=errors-only");
  writeDistribution("dist");
}
