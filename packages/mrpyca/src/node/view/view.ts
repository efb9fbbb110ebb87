import { disposable } from "@mrpyca/store/internal";
import { type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../../control.js";
import { type Located, locate } from "../../inputs/locate.js";
import type { Location } from "../../inputs/location.js";
import { type Parsers, parseOptions } from "../../options/parse-options.js";
import * as parse from "../../options/parsers.js";
import { READING } from "../../options/shared.js";
import type { Input } from "../../types.js";
import { type Content, contentOfSource, contentOfText } from "./content.js";
import { exportSite } from "./export.js";
import { pageFiles, pageFolder, START_FILE } from "./page.js";
import { serve } from "./server.js";
import { contentInPlace, listShown, startFileOf } from "./shown.js";
import type { ExportResult, ViewOptions, ViewServer } from "./types.js";

type Route = [path: string, Content];

const RECORDING_URL = "recording";

const VIEW: Parsers<ReadSettings & { port?: number; export?: string; page?: string }> = {
  ...READING,
  port: parse.numberWhere("a port from 0 to 65535", (port) => Number.isInteger(port) && port >= 0 && port <= 65_535),
  export: parse.outputPath,
  page: String,
};

export async function run(input: Input, options: ViewOptions): Promise<ViewServer | ExportResult> {
  const { settings, control } = parseOptions(options, VIEW, { export: ["port"] });
  const page = pageFolder(settings.page);
  if (settings.export !== undefined) return exportSite(input, settings.export, page, settings, control);
  const located = await locate(input, control, { prefersArchives: true });
  const routes = new Map([...pageFiles(page), ...(await routesFor(input, located, settings, control))]);
  const server = await serve(settings.port ?? 0, routes, (warning) => options.onWarning?.(warning));
  control.signal?.addEventListener("abort", server.close, { once: true });
  return disposable({ ...server, warnings: control.warnings });
}

/** One file goes to the page as it is. Several go as archives. */
async function routesFor(
  input: Input,
  { locations, isMany }: Located,
  settings: ReadSettings,
  control: Control,
): Promise<Route[]> {
  if (locations.length === 0) return [];
  if (!isMany) return routesForOne(locations[0], settings);
  const shown = await listShown(locations, settings, control, true);
  const archives = shown.map(({ url, content }): Route => [url, content]);
  const inputs = [input].flat();
  const areFiles = inputs.every((own) => typeof own === "string") && shown.every(({ path }) => path !== undefined);
  return [[START_FILE, contentOfText(startFileOf(shown, settings, areFiles ? inputs : undefined))], ...archives];
}

async function routesForOne(location: Location, settings: ReadSettings): Promise<Route[]> {
  const routes = (start: object, content: Content): Route[] => [
    [START_FILE, contentOfText(JSON.stringify({ ...start, url: RECORDING_URL, options: readOptionsOf(settings) }))],
    [RECORDING_URL, content],
  ];
  const inPlace = await contentInPlace(location, settings);
  if (inPlace) {
    const { path, content } = inPlace;
    const name = path ?? location.name;
    return routes({ name, archives: [{ name, url: RECORDING_URL, path }] }, content);
  }
  const source = await location.source();
  return routes({ name: source.name }, contentOfSource(source));
}
