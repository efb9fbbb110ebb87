import { InputError, MrpycaError } from "@mrpyca/series";

/** A parser may quote much of the file in its message. */
const LONGEST_CAUSE = 200;

/** Whatever a third-party parser throws, as an error that names the file. */
export function asInputError(error: unknown, file: string, fault: string, line?: number): MrpycaError {
  if (error instanceof MrpycaError) return error;
  const message = error instanceof Error ? error.message : String(error);
  const cause = message.replace(/\s+/g, " ").slice(0, LONGEST_CAUSE).replace(/\.$/, "");
  return new InputError(`${file}${line === undefined ? "" : ` line ${line}`} ${fault}: ${cause}.`, {
    file,
    line,
    cause: error,
  });
}
