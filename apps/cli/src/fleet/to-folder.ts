// Many files in, and a folder with one result for each.
import { appendFileSync, existsSync, mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, OptionError } from "@mrpyca/series";
import type { Job } from "@mrpyca/workflow/node";
import type { FleetFlags } from "../flags.js";
import { runFleet, settingsOf, type Work } from "./fleet.js";
import { listInputs, type NamedInput } from "./inputs.js";

/**
 * A line is added for each finished file, so a run that is cut short loses nothing: `STAMP:SIZE "NAME"`. A result that
 * has become smaller is done again. Older lines have no size.
 */
const JOURNAL = ".mrpyca-done";

/** `extension` is that of the results; without one, each keeps its input's where that can be written. */
export async function runToFolder(
  command: "simplify" | "pyramid" | "pack",
  paths: readonly string[],
  flags: FleetFlags & { output?: string },
  extension: string | undefined,
): Promise<void> {
  const { output } = flags;
  if (output === undefined || output === "-") {
    throw new OptionError("With several files or a folder, -o must name a folder for the results.");
  }
  const inputs = listInputs(paths, output);
  const resultOf = resultNamer(inputs, output, extension);
  refuseOverwriting(inputs, resultOf);
  const journal = join(output, JOURNAL);
  const stamps = openJournal(output, journal);
  const keyOf = (input: NamedInput): string => JSON.stringify(resultOf(input).slice(resolve(output).length));
  const work: Work = {
    jobOf: (input) =>
      ({ command, input: resolve(input.path), flags: { ...settingsOf(flags), output: resultOf(input) } }) as Job,
    isDone(input, stamp) {
      const [recorded, leastSize = 0] = stamps.get(keyOf(input))?.split(":") ?? [];
      return recorded === stamp && sizeOf(resultOf(input)) >= Number(leastSize);
    },
    record: (input, stamp) => appendFileSync(journal, `${stamp}:${sizeOf(resultOf(input))} ${keyOf(input)}\n`),
  };
  await runFleet(inputs, { ...flags, output }, work);
}

/** -1 if there is no such file. */
function sizeOf(path: string): number {
  return existsSync(path) ? statSync(path).size : -1;
}

/** Gives the absolute path of each input's result. */
function resultNamer(
  inputs: readonly NamedInput[],
  folder: string,
  extension: string | undefined,
): (input: NamedInput) => string {
  const rename = (name: string): string =>
    extension
      ? `${name.replace(/\.\w+(\.gz)?$/i, "")}.${extension}`
      : name.replace(/\.(xlsx|mrp|zip)(\.gz)?$/i, ".csv");
  const uses = new Map<string, number>();
  for (const { name } of inputs) uses.set(rename(name), (uses.get(rename(name)) ?? 0) + 1);
  return ({ name }) => {
    // pump.csv and pump.json would both become pump.mrp, so each keeps its own extension too.
    const clashes = uses.get(rename(name)) !== 1 && rename(name) !== name;
    return resolve(folder, clashes ? `${name}.${extension ?? "csv"}` : rename(name));
  };
}

function refuseOverwriting(inputs: readonly NamedInput[], resultOf: (input: NamedInput) => string): void {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const sources = new Set(inputs.map(({ path }) => real(path)));
  const overwriting = inputs.find((input) => sources.has(real(resultOf(input))));
  if (overwriting) {
    throw new OptionError(`The result of ${overwriting.path} would replace an input. Choose another folder.`);
  }
}

/** Makes the folder and its journal if need be. Returns the latest stamp of each result. */
function openJournal(folder: string, journal: string): Map<string, string> {
  try {
    mkdirSync(folder, { recursive: true });
    appendFileSync(journal, "");
  } catch (error) {
    throw new InputError(`Cannot use ${folder} as a folder for the results: ${(error as Error).message}.`);
  }
  const stamps = new Map<string, string>();
  for (const line of readFileSync(journal, "utf8").split("\n")) {
    const [stamp] = line.split(" ");
    stamps.set(line.slice(stamp.length + 1), stamp);
  }
  return stamps;
}
