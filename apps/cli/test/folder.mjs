// Runs commands in a folder of their own, on tables written as text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mrpyca, mrpycaJson, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, onTestFinished } from "vitest";

export const lines = (...rows) => `${rows.join("\n")}\n`;
export const table = (header, count, lineOf) =>
  lines(header, Array.from({ length: count }, (_, row) => lineOf(row)).join("\n"));

export function inFolder(files) {
  const cwd = scratchFolder(onTestFinished, files);
  const run = (command, input = undefined) => mrpyca(command.split(" "), { cwd, input });
  const ok = (command, input = undefined) => {
    const { status, stdout, stderr } = run(command, input);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    cwd,
    run,
    ok,
    json: (command) => mrpycaJson(command.split(" "), { cwd }),
    read: (name) => readFileSync(join(cwd, name)),
  };
}
