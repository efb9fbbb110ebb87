import { OptionError } from "@mrpyca/series";
import { isUrl, startsAsArchive } from "@mrpyca/store/node/internal";
import { type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import { isFolder } from "@mrpyca/workflow/node";
import { type Command, Option } from "commander";
import { changesRows } from "../archives.js";
import { openSource } from "../files.js";
import { addReadFlags, numberWhere } from "../flags.js";
import { print, say } from "../terminal.js";
import { type Content, contentOfFile, contentOfSource, contentOfText } from "../view/content.js";
import { exportSite } from "../view/export.js";
import { pageFiles, START_FILE } from "../view/page.js";
import { serve } from "../view/server.js";
import { listShown, startFileOf } from "../view/shown.js";

type Flags = ReadSettings & { port?: number; export?: string };

export function register(program: Command): void {
  const port = numberWhere(
    "a port from 0 to 65535",
    (value) => Number.isInteger(value) && value >= 0 && value <= 65_535,
  );
  const command = program
    .command("view")
    .summary("explore recordings in the browser")
    .description("Serve the explorer on this machine only, and print its address. Without a file, it opens an example.")
    .argument("[files...]", "recordings, archives, folders of archives or an index; or - for standard input")
    .option("--port <number>", "default: any free port", port)
    .addOption(
      new Option("--export <folder>", "write the page and its archives for a static host, and serve nothing").conflicts(
        "port",
      ),
    )
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca view pump.csv\n  mrpyca view archives/\n  mrpyca view archives/ --export site",
    );
  addReadFlags(command).action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const url = paths.find(isUrl);
  if (url) throw new OptionError("view takes files and folders, not a URL. Fetch the archive first.");
  if (flags.export !== undefined) return exportSite(paths, flags.export, flags);
  const routes = new Map([...pageFiles(), ...(await contentsFor(paths, flags))]);
  print(await serve(flags.port ?? 0, routes));
  say("Open that address in a browser. Press Ctrl-C to stop.");
}

/** One file goes to the page as it is. Several go as archives. */
async function contentsFor(paths: readonly string[], flags: Flags): Promise<[route: string, Content][]> {
  if (paths.length === 0) return [];
  if (paths.length === 1 && !isFolder(paths[0])) return contentsOfOne(paths[0], flags);
  const shown = await listShown(paths, flags);
  const archives = shown.map(({ url, content }): [string, Content] => [url, content]);
  return [[START_FILE, contentOfText(startFileOf(shown, flags))], ...archives];
}

async function contentsOfOne(path: string, flags: Flags): Promise<[route: string, Content][]> {
  const source = await openSource(path);
  const file = { name: source.name, url: "recording" };
  const isInPlace = !changesRows(flags) && (await startsAsArchive(path));
  const start = { ...file, options: readOptionsOf(flags), ...(isInPlace && { archives: [{ ...file, path }] }) };
  return [
    [START_FILE, contentOfText(JSON.stringify(start))],
    [file.url, isInPlace ? contentOfFile(path) : contentOfSource(source)],
  ];
}
