// The explorer is a built page. Its files are handed on, and none of its code is run.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { type Content, contentOfFile, contentOfText } from "./content.js";

export const PAGE_FILE = "index.html";
/** Tells the page what to open. */
export const START_FILE = "start.json";

/** From the URL of its index.html. */
export function pageFolder(page: string | undefined): string {
  try {
    return fileURLToPath(new URL(".", page ?? import.meta.resolve(`@mrpyca/explorer/${PAGE_FILE}`)));
  } catch (cause) {
    const advice = `Install @mrpyca/explorer beside this package, or give ${showOption("page")}.`;
    throw new InputError(`The explorer's page cannot be found. ${advice}`, {
      code: "NOT_FOUND",
      option: "page",
      cause,
    });
  }
}

/** By name. */
export function pageFiles(folder: string): Map<string, Content> {
  return new Map(readdirSync(folder).map((name) => [name, contentOfFile(join(folder, name))]));
}

/** Opened as a file, a page cannot read its start file. The mark lets it say so, and not show an example. */
export function exportedPage(folder: string): Content {
  return contentOfText(readFileSync(join(folder, PAGE_FILE), "utf8").replace("<body>", "<body data-exported>"));
}
