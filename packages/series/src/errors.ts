/** What went wrong, for a program to act on. A code keeps its meaning, and later releases may add others. */
export type ErrorCode =
  | "INVALID_INPUT"
  | "INVALID_OPTION"
  | "LIMIT_EXCEEDED"
  | "UNKNOWN_COLUMN"
  | "BAD_ROW"
  | "NO_ROWS"
  | "NOT_FOUND"
  | "FILE_ERROR"
  | "HTTP_ERROR"
  | "FILE_CHANGED"
  | "LOCKED"
  | "DAMAGED"
  | "NOT_AN_ARCHIVE"
  | "NEWER_FORMAT"
  | "SCHEMA_MISMATCH"
  | "OUTPUT_CLOSED"
  | "NEEDS_NODE";

/** What an error says besides its message. */
export interface ErrorDetails {
  code?: ErrorCode | undefined;
  option?: string | undefined;
  file?: string | undefined;
  line?: number | undefined;
  row?: number | undefined;
  cause?: unknown;
}

/** Base of every error that mrpyca raises on purpose. The message names the place, the cause and the way out, and may be reworded. */
export class MrpycaError extends Error {
  /** That of an error of this class with no closer one. */
  protected static code: ErrorCode = "INVALID_INPUT";
  override name = "MrpycaError";
  declare readonly code: ErrorCode;
  /** The option that is wrong, or that would settle the matter. */
  declare readonly option?: string;
  /** The path or the name of the input or output. */
  declare readonly file?: string;
  /** Of a text file, from 1. */
  declare readonly line?: number;
  /** Of a series or an archive, from 0. */
  declare readonly row?: number;

  constructor(message?: string, details?: ErrorDetails) {
    super(message, details);
    Object.assign(this, details, { code: details?.code ?? new.target.code });
  }
}

/** The data cannot be used: an empty series, an infinite value, a damaged file. */
export class InputError extends MrpycaError {
  override name = "InputError";
}

/** An option is missing, unknown, out of range or in conflict with another. */
export class OptionError extends MrpycaError {
  protected static override code: ErrorCode = "INVALID_OPTION";
  override name = "OptionError";
}

/** The request is valid but past a documented limit on work or size. It is refused as soon as that is known. */
export class LimitError extends MrpycaError {
  protected static override code: ErrorCode = "LIMIT_EXCEEDED";
  override name = "LimitError";
}
