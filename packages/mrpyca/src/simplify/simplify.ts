import { optionError, showOption } from "@mrpyca/series/internal";
import { methodNamed } from "@mrpyca/workflow/methods";
import { locate } from "../inputs/locate.js";
import { parseOptions } from "../options/parse-options.js";
import { isForFolder } from "../outputs/write.js";
import { needNode } from "../platform.js";
import type { FolderResult, Input } from "../types.js";
import { DEFAULT_METHOD, SIMPLIFY, SIMPLIFY_CONFLICTS } from "./settings.js";
import { emptyResult, simplifyFile } from "./simplify-file.js";
import type { SimplifyOptions, SimplifyResult, StreamResult } from "./types.js";

export async function run(
  input: Input,
  options: SimplifyOptions,
): Promise<SimplifyResult | StreamResult | FolderResult> {
  const { settings: given, control } = parseOptions(options, SIMPLIFY, SIMPLIFY_CONFLICTS);
  const settings = { method: DEFAULT_METHOD, ...given };
  methodNamed(settings.method);
  if (settings.maxInterval !== undefined && !settings.stream)
    throw optionError("maxInterval", `works only with ${showOption("stream")}.`);
  const { locations, isMany } = await locate(input, control, { output: settings.output });
  if (locations.length === 0) return emptyResult(settings.method, settings.to !== undefined);
  if (isForFolder(locations, isMany, settings)) {
    if (settings.stream) throw optionError("stream", "takes one input.");
    if (settings.plot !== undefined) throw optionError("plot", "draws one file, not several.");
    const { runToFolder } = await needNode("A folder of results").folders();
    return runToFolder("simplify", locations, settings, settings.to, control);
  }
  if (!settings.stream) return simplifyFile(locations[0], settings, control);
  const { simplifyStream } = await needNode("A stream's output").streams();
  return simplifyStream(locations[0], settings, control);
}
