// The commands that give what the page shows.
import { flagOf, nameOfDelimiter } from "@mrpyca/workflow";
import { element, part } from "./dom.js";

export interface Command {
  readonly name: string;
  /** Files, folders or URLs. */
  readonly inputs: readonly string[];
  /** As the library takes them. With the output "-", the next command reads it. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** Each runs if the one before it succeeds. `id` is that of a box with a `code` and a `button`. */
export function showCommands(id: string, commands: readonly Command[]): void {
  const words = commands.flatMap((command, i) => {
    const joint = commands[i - 1]?.options.output === "-" ? "|" : "&&";
    return i === 0 ? wordsOf(command) : [joint, ...wordsOf(command)];
  });
  const [code, button] = part(id).children as unknown as HTMLElement[];
  // Each word is a box of its own, so that no line breaks at a hyphen.
  code.replaceChildren(...words.flatMap((word) => [" ", element("span", {}, word)]).slice(1));
  button.textContent = "Copy";
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(words.join(" "));
      button.textContent = "Copied";
    } catch {
      // Without leave to use the clipboard, it is at least selected.
      getSelection()?.selectAllChildren(code);
    }
  };
}

function wordsOf({ name, inputs, options }: Command): string[] {
  const flags = Object.entries(options).flatMap(([option, value]) =>
    value === undefined ? [] : flagWith(option, value),
  );
  return ["mrpyca", name, ...inputs.map((input) => quoted(asArgument(input))), ...flags];
}

function flagWith(option: string, value: unknown): string[] {
  const [flag, text] = [flagOf(option), option === "delimiter" ? nameOfDelimiter(String(value)) : String(value)];
  if (value === true) return [flag];
  if (!flag.startsWith("--")) return [flag, quoted(asArgument(text))];
  return [`${flag}=${quoted(text)}`];
}

/** A name that no command takes for a flag. */
function asArgument(file: string): string {
  return file.replace(/^-(?=.)/, "./-");
}

/** As a word of a POSIX shell, whatever it holds. */
function quoted(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
