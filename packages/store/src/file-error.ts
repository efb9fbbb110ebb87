import { InputError } from "@mrpyca/series";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than is allowed",
};

export function isSystemError(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.syscall !== undefined;
}

/** A system error as one that names the file and the cause; any other error as it is. */
export function fileError(error: unknown, action: string, file: string): unknown {
  if (!isSystemError(error)) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${file}: ${CAUSES[code] ?? message}.`, {
    code: code === "ENOENT" ? "NOT_FOUND" : "FILE_ERROR",
    file,
    cause: error,
  });
}
