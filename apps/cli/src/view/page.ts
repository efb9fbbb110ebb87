// The explorer is a built page. The command hands on its files, and runs none of its code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Content, contentOfFile, contentOfText } from "./content.js";

export const PAGE_FILE = "index.html";
/** Tells the page what to open. */
export const START_FILE = "start.json";

function folder(): string {
  return fileURLToPath(new URL(".", import.meta.resolve(`@mrpyca/explorer/${PAGE_FILE}`)));
}

/** By name. */
export function pageFiles(): Map<string, Content> {
  return new Map(readdirSync(folder()).map((name) => [name, contentOfFile(join(folder(), name))]));
}

/** Opened as a file, a page cannot read its start file. The mark lets it say so, and not show an example. */
export function exportedPage(): Content {
  return contentOfText(readFileSync(join(folder(), PAGE_FILE), "utf8").replace("<body>", "<body data-exported>"));
}
