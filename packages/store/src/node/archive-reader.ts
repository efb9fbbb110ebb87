import { fstatSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { checkOptionNames } from "@mrpyca/series/internal";
import { type Archive, archiveOf } from "../archive/read/archive.js";
import { ArchiveFile, type OpenOptions } from "../archive/read/archive-file.js";
import type { RangeSource } from "../archive/read/source.js";
import { fileError } from "../file-error.js";

/** An archive on disk. It stays as it was when it was opened, whatever is appended meanwhile. */
export interface FileArchive extends Archive {
  close(): Promise<void>;
}

/** Opens an archive on disk by reading its directory. */
export async function openArchiveFile(path: string, options: OpenOptions = {}): Promise<FileArchive> {
  checkOptionNames(options, ["name", "skipDamaged"]);
  const { file, close } = await openOnDisk(path, options);
  return { ...archiveOf(file), close };
}

export interface OpenedFile {
  readonly file: ArchiveFile;
  close(): Promise<void>;
}

export async function openOnDisk(path: string, options: OpenOptions = {}): Promise<OpenedFile> {
  const name = options.name ?? path;
  let handle: FileHandle | undefined;
  try {
    const opened = await open(path, "r");
    handle = opened;
    return { file: await ArchiveFile.open(rangesOf(opened, name), { ...options, name }), close: () => opened.close() };
  } catch (error) {
    await handle?.close();
    throw fileError(error, `read ${name}`);
  }
}

function rangesOf(handle: FileHandle, name: string): RangeSource {
  return {
    // An append may end between opening the file and reading its pointer.
    get size(): number {
      return fstatSync(handle.fd).size;
    },
    async read(offset, length) {
      const { buffer, bytesRead } = await handle.read(new Uint8Array(length), 0, length, offset).catch((error) => {
        throw fileError(error, `read ${name}`);
      });
      return buffer.subarray(0, bytesRead);
    },
  };
}
