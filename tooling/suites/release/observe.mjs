import { observeCommands } from "./commands.mjs";
import { observeFlags } from "./flags.mjs";
import { writeInputs } from "./inputs.mjs";
import { observeLibraries } from "./libraries.mjs";
import { observeRoutes } from "./routes.mjs";

/** All that the checkout answers, by kind and then by call. It works in `folder`. */
export async function observe(folder) {
  writeInputs(folder);
  return {
    flags: observeFlags(),
    libraries: await observeLibraries(folder),
    routes: await observeRoutes(folder),
    commands: observeCommands(folder),
  };
}
