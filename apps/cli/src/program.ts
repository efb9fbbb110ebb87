import { MrpycaError, OptionError } from "@mrpyca/series";
import { Command, CommanderError } from "commander";
import { say } from "./terminal.js";

/** Only the command that is asked for is loaded. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  pack: () => import("./commands/pack.js"),
  unpack: () => import("./commands/unpack.js"),
  simplify: () => import("./commands/simplify.js"),
  inspect: () => import("./commands/inspect.js"),
  compare: () => import("./commands/compare.js"),
  pyramid: () => import("./commands/pyramid.js"),
  index: () => import("./commands/index.js"),
  search: () => import("./commands/search.js"),
  motifs: () => import("./commands/motifs.js"),
  anomalies: () => import("./commands/anomalies.js"),
  classify: () => import("./commands/classify.js"),
  view: () => import("./commands/view.js"),
};

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Runs one command line, and returns the exit code. */
export async function run(version: string, args: string[]): Promise<number> {
  const program = new Command("mrpyca")
    .description(
      "Pack long recordings small, keep the few samples that reproduce them best, search them by shape, and find what repeats and what does not.",
    )
    .version(version)
    .showHelpAfterError("Add --help to see the options.")
    .exitOverride();
  const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of wanted) {
    const { register } = await load();
    register(program);
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    if (!(error instanceof MrpycaError)) throw error;
    say(`error: ${error.message}`);
    return error instanceof OptionError ? BAD_USAGE : BAD_INPUT;
  }
}
