// Downloads, and the command that gives the same rows.
import { flagOf } from "@mrpyca/workflow";
import { element, part } from "./dom.js";

/** The browser reads a download after the click returns, so its address is kept this long. */
const KEPT_MS = 60_000;

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

/** As one word of a POSIX shell, whatever it holds. */
function quoted(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A file's name without its folders and its endings. */
export function stemOf(name: string): string {
  return name.replace(/^.*[\\/]|\.\w+(\.gz)?$/g, "");
}

/** A name that no command takes for a flag. */
export function asArgument(file: string): string {
  return file.replace(/^-/, "./-");
}

/** Settings as the command's flags. */
export function flagsOf(settings: object): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return value === true ? flagOf(name) : `${flagOf(name)}=${value}`;
  });
}

/** Each is a list of words, and runs if the one before it succeeds. */
export function showCommands(commands: readonly (readonly string[])[]): void {
  const words = commands.flatMap((command) => ["&&", "mrpyca", ...command.map(quoted)]).slice(1);
  const button = part("copy");
  // Each word is a box of its own, so that no line breaks at a hyphen.
  part("command").replaceChildren(...words.flatMap((word) => [" ", element("span", {}, word)]).slice(1));
  button.textContent = "Copy";
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(words.join(" "));
      button.textContent = "Copied";
    } catch {
      // Without leave to use the clipboard, it is at least selected.
      getSelection()?.selectAllChildren(part("command"));
    }
  };
}
