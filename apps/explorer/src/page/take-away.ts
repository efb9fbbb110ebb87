// Downloads, and the command that gives the same rows.
import type { ReadOptions } from "@mrpyca/io";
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

export function showCommand(file: string, flags: readonly string[], options: ReadOptions): void {
  const reading = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return value === true ? flagOf(name) : `${flagOf(name)}=${value}`;
  });
  const words = ["mrpyca", "simplify", file.replace(/^-/, "./-"), ...flags, ...reading].map(quoted);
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
