// Where an archive's bytes go: a file, or memory.
import { joinBytes } from "../../join-bytes.js";
import { fileStart } from "../../mrp/frames.js";
import { type Place, pointerTo } from "../container.js";
import type { CountedSource } from "../read/source.js";
import type { Write } from "./compact.js";

/** A whole state of an archive. */
export interface Commit {
  readonly root: Place;
  readonly version: number;
}

export interface Target {
  /** All that has been written, committed or not. */
  readonly source: CountedSource;
  readonly write: Write;
  /** Opens the archive that is there, unless there is none. */
  openExisting(): Promise<boolean>;
  /** What follows `end` was never committed. Returns where new bytes will go. */
  continueAt(end: number): Promise<number>;
  /** Unless it `replacesAnything`, what is there must stay as it is until the first commit. */
  startAnew(replacesAnything: boolean): Promise<void>;
  commit(commit: Commit): Promise<void>;
  /** Throws if the archive's name no longer leads to its rows. */
  checkInPlace(): Promise<void>;
  /** Puts a copy that `fill` writes in the archive's place, or returns why it does not. */
  replaceWithCopy(fill: (write: Write) => Promise<Commit>): Promise<string | undefined>;
  /** Drops what was not committed. */
  abandon(): Promise<void>;
  close(): Promise<void>;
}

/** The first bytes of an archive in that state. */
export function startOf({ root, version }: Commit): Uint8Array {
  return joinBytes([fileStart(version), pointerTo(root)]);
}
