// Many files in, and a folder with one result for each.
import { appendFileSync, existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, OptionError } from "@mrpyca/series";
import type { FleetFlags } from "../flags.js";
import { runFleet, settingsOf } from "./fleet.js";
import { listInputs } from "./inputs.js";
import type { Job } from "./job.js";

/** A line is added for each finished file, so a run that is cut short loses nothing. */
const JOURNAL = ".mrpyca-done";

/** `extension` is that of the results; without one, each keeps its input's where that can be written. */
export async function runToFolder(
  command: "simplify" | "pyramid",
  paths: readonly string[],
  flags: FleetFlags & { output?: string },
  extension: string | undefined,
): Promise<void> {
  const { output } = flags;
  if (output === undefined || output === "-")
    throw new OptionError("With several files or a folder, -o must name a folder for the results.");
  const inputs = listInputs(paths, output);
  const rename = (name: string): string =>
    extension ? `${name.replace(/\.\w+(\.gz)?$/i, "")}.${extension}` : name.replace(/\.(xlsx|mrp)(\.gz)?$/i, ".csv");
  const uses = new Map<string, number>();
  for (const { name } of inputs) uses.set(rename(name), (uses.get(rename(name)) ?? 0) + 1);
  // pump.csv and pump.json would both become pump.mrp.
  const resultOf = (name: string): string =>
    resolve(
      output,
      uses.get(rename(name)) === 1 || rename(name) === name ? rename(name) : `${name}.${extension ?? "csv"}`,
    );
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const sources = new Set(inputs.map(({ path }) => real(path)));
  const overwriting = inputs.find(({ name }) => sources.has(real(resultOf(name))));
  if (overwriting)
    throw new OptionError(`The result of ${overwriting.path} would replace an input. Choose another folder.`);

  const journal = join(output, JOURNAL);
  try {
    mkdirSync(output, { recursive: true });
    appendFileSync(journal, "");
  } catch (error) {
    throw new InputError(`Cannot use ${output} as a folder for the results: ${(error as Error).message}.`);
  }
  const stamps = new Map(
    readFileSync(journal, "utf8")
      .split("\n")
      .map((line) => [line.slice(line.indexOf(" ") + 1), line.split(" ")[0]]),
  );
  const key = (name: string): string => JSON.stringify(resultOf(name).slice(resolve(output).length));
  await runFleet(
    inputs,
    { ...flags, output },
    {
      jobOf: ({ path, name }) =>
        ({ command, input: resolve(path), flags: { ...settingsOf(flags), output: resultOf(name) } }) as Job,
      isDone: ({ name }, stamp) => stamps.get(key(name)) === stamp && existsSync(resultOf(name)),
      record: ({ name }, stamp) => appendFileSync(journal, `${stamp} ${key(name)}\n`),
    },
  );
}
