// The files that a page has open.
import { InputError, MrpycaError } from "@mrpyca/series";
import type { ReadSettings } from "@mrpyca/workflow";
import type { Command } from "../page/commands.js";

export interface Entry {
  readonly name: string;
  /** A whole URL, or a file of the user's. An archive is read in slices. */
  readonly source: string | File;
  /** How a command names it: by its file where that is known, or else by its URL. */
  readonly argument: string;
  /** Set for a file that is read whole. */
  readonly reading?: ReadSettings;
  /** The command that makes the file, if it is none of the user's. */
  readonly madeBy?: Command;
}

export interface TableEntry extends Entry {
  readonly source: File;
  readonly reading: ReadSettings;
}

/** An archive that is being appended to may change again while it is read anew. */
const TRIES = 3;

/** A browser reads a file only as it was when it was dropped, and has no plain words for that. */
export async function readingFrom<Result>({ name, source }: Entry, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const probe = typeof source === "string" ? undefined : source.slice(0, 1).arrayBuffer();
    await probe?.catch(() => {
      throw new InputError(`${name} has changed since it was opened here. Drop it again.`, {
        code: "FILE_ERROR",
        file: name,
      });
    });
    throw error;
  }
}

/** Runs `work`, which opens what it reads, and again if an archive has changed meanwhile. */
export async function untilUnchanged<Result>(work: (isAgain: boolean) => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work(tries > 1);
    } catch (error) {
      if (!(error instanceof MrpycaError && error.code === "FILE_CHANGED") || tries === TRIES) throw error;
    }
  }
}
