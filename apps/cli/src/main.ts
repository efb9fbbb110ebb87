#!/usr/bin/env node
import { readFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const args = process.argv.slice(2);

// Answered before anything else loads, so that scripts can ask at no cost.
if (args.length === 1 && (args[0] === "--version" || args[0] === "-V")) {
  process.stdout.write(`${version}\n`);
} else {
  const [{ run }, { exitOnWriteErrors, prepareToExit }] = await Promise.all([
    import("./program.js"),
    import("./exit.js"),
  ]);
  exitOnWriteErrors();
  process.exitCode = await run(version, args).finally(prepareToExit);
}
