// The arguments and flags that each command's help lists.
import { run } from "./checkout.mjs";

function describeCommand(command) {
  const help = run(`${command} --help`).stdout;
  const flags = {};
  for (const entry of help.split(/\n(?= {2}-|\n)/)) {
    const [, names, value] = /^ {2}((?:-\w, )?--?[a-z-]+)(?: ([<[]\S+[>\]]))?/.exec(entry) ?? [];
    if (!names) continue;
    const choices = /\(choices:(.*)\)/s.exec(entry)?.[1].match(/"[^"]*"/g) ?? [];
    for (const name of names.split(", ")) {
      flags[name] = {
        takesValue: value !== undefined,
        choices: Object.fromEntries(choices.map((choice) => [JSON.parse(choice), true])),
      };
    }
  }
  return flags;
}

export function observeFlags() {
  // After a command's name come its arguments or its summary, by the release.
  const commands = run("mrpyca --help").stdout.match(/(?<=^ {2})(?!help)[a-z]+(?= [[< ])/gm);
  const lines = ["mrpyca", ...commands.map((command) => `mrpyca ${command}`), "mrpyca-worker"];
  return Object.fromEntries(lines.map((line) => [line, describeCommand(line)]));
}
