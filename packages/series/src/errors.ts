/** Base of every error that mrpyca raises on purpose. The message names the place, the cause and the way out. */
export class MrpycaError extends Error {
  override name = "MrpycaError";
}

/** The data cannot be used: an empty series, an infinite value, a damaged file. */
export class InputError extends MrpycaError {
  override name = "InputError";
}

/** An option is missing, unknown, out of range or in conflict with another. */
export class OptionError extends MrpycaError {
  override name = "OptionError";
}

/** The request is valid but past a documented limit on work or size. It is refused before the work starts. */
export class LimitError extends MrpycaError {
  override name = "LimitError";
}
