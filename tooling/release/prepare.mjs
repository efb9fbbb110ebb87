// npm runs this when it installs from a git URL: it builds the command, with all it needs, into dist/cli.
import { execSync } from "node:child_process";
import { rmSync } from "node:fs";

// pnpm runs it after every install in a checkout, where there is nothing to do.
if (process.env.npm_config_user_agent?.startsWith("pnpm")) process.exit(0);

// The outer install's settings would send the inner ones to the wrong place.
const outer = /^npm_config_(global|prefix|location|force|user_agent)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
const run = (command) =>
  execSync(command, { env: { ...env, CI: "true" }, stdio: ["ignore", process.stderr, "inherit"] });

rmSync("dist", { recursive: true, force: true });
run('npm run --silent pnpm -- install --frozen-lockfile --filter "@mrpyca/cli..." --filter .');
run('npm run --silent pnpm -- exec turbo run build --filter "@mrpyca/cli..." --output-logs=errors-only');
run(
  "npm run --silent pnpm -- --filter @mrpyca/cli deploy --prod --config.inject-workspace-packages=true --config.node-linker=hoisted --config.package-import-method=copy dist/cli",
);
