// Many files in, and a folder with one result for each.

import { appendFileSync, existsSync, mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, OptionError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import type { Control } from "../../control.js";
import type { Location } from "../../inputs/location.js";
import type { FolderSettings } from "../../options/shared.js";
import type { FolderResult } from "../../types.js";
import { inputsOf, type NamedInput, runFleet, settingsOfFile, type Work } from "./fleet.js";
import type { Job } from "./job.js";

/**
 * A line is added for each finished file, so a run that is cut short loses nothing: `STAMP:SIZE "NAME"`. A result that
 * has become smaller is done again. Older lines have no size.
 */
const JOURNAL = ".mrpyca-done";

/** `extension` is that of the results; without one, each keeps its input's where that can be written. */
export async function runToFolder(
  command: Exclude<Job["command"], "index">,
  locations: readonly Location[],
  settings: FolderSettings & { output?: string | undefined },
  extension: string | undefined,
  control: Control,
): Promise<FolderResult> {
  const { output } = settings;
  if (output === undefined || output === "-") {
    throw new OptionError(
      `With several files or a folder, ${showOption("output")} must name a folder for the results.`,
      { option: "output" },
    );
  }
  const inputs = inputsOf(locations);
  const resultOf = resultNamer(inputs, output, extension);
  refuseOverwriting(inputs, resultOf);
  refuseSharing(inputs, resultOf);
  const journal = join(output, JOURNAL);
  const stamps = openJournal(output, journal);
  const keyOf = (input: NamedInput): string => JSON.stringify(resultOf(input).slice(resolve(output).length));
  const work: Work = {
    jobOf: (input) =>
      ({ command, input: input.absolute, flags: { ...settingsOfFile(settings), output: resultOf(input) } }) as Job,
    isDone(input, stamp) {
      const [recorded, leastSize = 0] = stamps.get(keyOf(input))?.split(":") ?? [];
      return recorded === stamp && sizeOf(resultOf(input)) >= Number(leastSize);
    },
    record: (input, stamp) => appendFileSync(journal, `${stamp}:${sizeOf(resultOf(input))} ${keyOf(input)}\n`),
  };
  return runFleet(inputs, { ...settings, output }, work, control);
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
    throw new OptionError(`The result of ${overwriting.path} would replace an input. Choose another folder.`, {
      option: "output",
    });
  }
}

/** Files get distinct names, but two URLs may end alike. */
function refuseSharing(inputs: readonly NamedInput[], resultOf: (input: NamedInput) => string): void {
  const results = new Set<string>();
  for (const result of inputs.map(resultOf)) {
    if (results.has(result))
      throw new OptionError(`Two inputs would both give ${result}. Do them in separate runs.`, { file: result });
    results.add(result);
  }
}

/** Makes the folder and its journal if need be. Returns the latest stamp of each result. */
function openJournal(folder: string, journal: string): Map<string, string> {
  try {
    mkdirSync(folder, { recursive: true });
    appendFileSync(journal, "");
  } catch (error) {
    throw new InputError(`Cannot use ${folder} as a folder for the results: ${(error as Error).message}.`, {
      code: "FILE_ERROR",
      file: folder,
    });
  }
  const stamps = new Map<string, string>();
  for (const line of readFileSync(journal, "utf8").split("\n")) {
    const [stamp] = line.split(" ");
    stamps.set(line.slice(stamp.length + 1), stamp);
  }
  return stamps;
}
