// What is searched: archives from their levels down, and all else in memory.

import { OptionError } from "@mrpyca/series";
import { optionError, showList, showOption } from "@mrpyca/series/internal";
import { isUrl } from "@mrpyca/store/internal";
import type { Control } from "../control.js";
import type { Location } from "../inputs/location.js";
import { ArchiveRecording } from "../recording/archive-recording.js";
import { MemoryRecording } from "../recording/memory-recording.js";
import { openRecording } from "../recording/open-recording.js";
import type { Recording } from "../recording/recording.js";
import type { SearchSettings } from "./settings.js";

/** Of more inputs than this, archives are not opened beforehand to see whether they hold simplified rows. */
const MOST_JUDGED = 64;
/** So many are opened together, since a host is slow to answer each. */
const URLS_AT_ONCE = 8;
/** An error lists at most this many series. */
const LISTED_SERIES = 20;

export class Targets {
  readonly inMemory: MemoryRecording[] = [];
  readonly archives: ArchiveRecording[] = [];

  static async open(locations: readonly Location[], settings: SearchSettings, control: Control): Promise<Targets> {
    checkIndexed(locations, settings);
    const targets = new Targets();
    try {
      const open = (location: Location): Promise<Recording> =>
        openRecording(location, settings, control, locations.length > MOST_JUDGED);
      const atOnce = locations.some(({ path }) => isUrl(path ?? "")) ? URLS_AT_ONCE : 1;
      for (let first = 0; first < locations.length; first += atOnce) {
        targets.#add(await Promise.allSettled(locations.slice(first, first + atOnce).map(open)));
      }
      targets.#checkLevel(settings);
      return targets;
    } catch (error) {
      await targets.close();
      throw error;
    }
  }

  get all(): Recording[] {
    return [...this.inMemory, ...this.archives];
  }

  /** Those that a query is fitted to. Further archives are checked as they are searched. */
  get sample(): Recording[] {
    return [...this.inMemory, ...this.archives.slice(0, 1)];
  }

  /** By its name or its path. A lone one need not be named. */
  named(name: string | undefined): Recording {
    const { all } = this;
    const found =
      name === undefined && all.length === 1
        ? all[0]
        : all.find((each) => each.name === name || (name !== undefined && each.path === name));
    if (found) return found;
    const names = showList(
      all.map((each) => each.name),
      LISTED_SERIES,
    );
    throw new OptionError(`Give ${showOption("in")} with the series to take the range from: ${names}.`, {
      option: "in",
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.archives.map((archive) => archive.close()));
  }

  /** Those that opened are kept even if one failed, so that they are closed. */
  #add(outcomes: readonly PromiseSettledResult<Recording>[]): void {
    for (const outcome of outcomes) {
      const recording = outcome.status === "fulfilled" ? outcome.value : undefined;
      if (recording instanceof ArchiveRecording) this.archives.push(recording);
      if (recording instanceof MemoryRecording) this.inMemory.push(recording);
    }
    const failed = outcomes.find((outcome) => outcome.status === "rejected");
    if (failed) throw failed.reason;
  }

  #checkLevel({ level }: SearchSettings): void {
    if (level === undefined || this.inMemory.length === 0) return;
    throw optionError(
      "level",
      `is for archives that are searched as they are stored, and ${this.inMemory[0].name} is read whole.`,
    );
  }
}

function checkIndexed(locations: readonly Location[], settings: SearchSettings): void {
  const option = (["by", "angles", "log", "maxGap"] as const).find((name) => settings[name] !== undefined);
  if (!option || settings.query !== undefined || !locations.some(({ indexed }) => indexed)) return;
  throw new OptionError(
    `An index keeps its series as they were read, so give ${showOption(option)} to "mrpyca index".`,
    { option },
  );
}
