import { showList } from "@mrpyca/workflow";
import { Command, CommanderError } from "commander";
import { MrpycaError, OptionError } from "mrpyca";
import { Exit, takeUnreadable } from "./call.js";
import { addHostFlags } from "./flags.js";
import { resetTerminal, say } from "./terminal.js";

type Load = () => Promise<{ register(program: Command): void }>;

/** By task, as the help lists them. Only the command that is asked for is loaded. */
const TASKS: Record<string, Record<string, Load>> = {
  "Keep and look:": {
    pack: () => import("./commands/pack.js"),
    unpack: () => import("./commands/unpack.js"),
    inspect: () => import("./commands/inspect.js"),
    view: () => import("./commands/view.js"),
  },
  "When, and how much:": {
    when: () => import("./commands/when.js"),
    stats: () => import("./commands/stats.js"),
  },
  "What is wrong, and what changed:": {
    detect: () => import("./commands/detect.js"),
    regimes: () => import("./commands/regimes.js"),
    anomalies: () => import("./commands/anomalies.js"),
  },
  "What is alike:": {
    search: () => import("./commands/search.js"),
    overlay: () => import("./commands/overlay.js"),
    motifs: () => import("./commands/motifs.js"),
    classify: () => import("./commands/classify.js"),
  },
  "Fewer rows:": {
    simplify: () => import("./commands/simplify.js"),
    compare: () => import("./commands/compare.js"),
  },
  "Older formats:": {
    pyramid: () => import("./commands/pyramid.js"),
    index: () => import("./commands/index.js"),
  },
};
const COMMANDS = Object.entries(TASKS).flatMap(([task, commands]) =>
  Object.entries(commands).map(([name, load]) => ({ task, name, load })),
);

const FIRST_STEPS = `
To start:
  mrpyca pack log.csv -o log.mrp
  mrpyca when log.mrp --where "temp > 80" --for 10min
  mrpyca view log.mrp

"mrpyca COMMAND --help" lists a command's flags.`;

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Runs one command line, and returns the exit code. */
export async function run(version: string, args: string[]): Promise<number> {
  resetTerminal();
  const program = new Command("mrpyca")
    .description("Keep long sensor recordings small, and ask them when, how much, what is wrong and what changed.")
    .version(version)
    .showHelpAfterError("Add --help to see the options.")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("after", FIRST_STEPS)
    .exitOverride();
  const asked = COMMANDS.filter(({ name }) => name === args[0]);
  for (const { task, load } of asked.length > 0 ? asked : COMMANDS) {
    const { register } = await load();
    register(program.commandsGroup(task));
  }
  program.commandsGroup("Help:").helpCommand("help [command]", "show a command's flags");
  for (const command of program.commands) addHostFlags(command);
  const exitCode = await program.parseAsync(args, { from: "user" }).then(() => 0, exitCodeOf);
  const unreadable = takeUnreadable();
  if (unreadable.length === 0) return exitCode;
  say(`error: The answer is partial. Could not read ${showList(unreadable.map(({ series }) => series))}.`);
  return BAD_INPUT;
}

/** It says why, unless that has been said. */
function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if (error instanceof Exit) return error.exitCode;
  if (!(error instanceof MrpycaError)) throw error;
  // A reader that closes the pipe has had all the rows it wants, which is no failure.
  if (error.code === "OUTPUT_CLOSED") return 0;
  say(`error: ${error.message}`);
  return error instanceof OptionError ? BAD_USAGE : BAD_INPUT;
}
