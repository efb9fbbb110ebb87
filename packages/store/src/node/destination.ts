// What the name of an output stands for, once its links are followed.
import { readlink, realpath } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@mrpyca/series";

/** As many as Linux follows. */
const MOST_LINKS = 40;

/**
 * A path that is no link, whether or not its file exists yet. Or, for the likes of /dev/stdout, a descriptor of this
 * process: the file behind it is the shell's, which may be appending to it.
 */
export async function destinationOf(given: string): Promise<string | number> {
  const descriptors = new RegExp(`^(/dev|/proc/${process.pid}(/task/\\d+)?)/fd$`);
  let path = given;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = await realpath(dirname(path));
    if (descriptors.test(folder) && /^\d+$/.test(basename(path))) return Number(basename(path));
    const target = await readlink(path).catch(() => undefined);
    if (target === undefined) return join(folder, basename(path));
    path = resolve(folder, target);
  }
  throw new InputError(`Cannot write ${given}: its links go round in a circle.`, { file: given });
}
