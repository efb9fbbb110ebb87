// The rows of an archive from its start, and then those that are appended.
import { ownZoneOf, sourceOfArchive } from "@mrpyca/query/internal";
import { InputError, MrpycaError } from "@mrpyca/series";
import { counted, optionError } from "@mrpyca/series/internal";
import type { Archive } from "@mrpyca/store";
import { type ArchiveFile, archiveOf, readSeries } from "@mrpyca/store/archive/internal";
import { columnsNamed } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { changesRows, type Location } from "../inputs/location.js";
import { clockOf } from "../recording/archive-recording.js";
import { timeIn } from "../recording/range.js";
import type { Follower } from "./follower.js";
import type { DetectSettings } from "./settings.js";

/** About so many values are read at a time. */
const BATCH_VALUES = 2 ** 20;

export class ArchiveFeed {
  readonly #location: Location;
  readonly #follower: Follower;
  readonly #settings: DetectSettings;
  readonly #control: Control;
  /** As it had them at first. Columns that it gains later are not watched. */
  #channels: readonly string[] | undefined;
  #nextRow: number | undefined;

  constructor(location: Location, follower: Follower, settings: DetectSettings, control: Control) {
    if (changesRows(settings)) {
      throw optionError(
        "follow",
        `takes the rows of ${location.name} as they are stored. Give the options for reading when you pack it.`,
      );
    }
    this.#location = location;
    this.#follower = follower;
    this.#settings = settings;
    this.#control = control;
  }

  /** Whether it has further rows already. */
  async readSome(): Promise<boolean> {
    const { name } = this.#location;
    const opened = await this.#location.openArchive();
    if (!opened)
      throw new InputError(`${name} is gone, or is no archive any more.`, { code: "FILE_CHANGED", file: name });
    try {
      return await this.#read(opened.file);
    } catch (error) {
      // It was appended to while it was read. The next try sees that.
      if (error instanceof MrpycaError && error.code === "FILE_CHANGED") return false;
      throw error;
    } finally {
      await opened.close();
    }
  }

  async #read(file: ArchiveFile): Promise<boolean> {
    const { name } = this.#location;
    const archive = archiveOf(file);
    this.#nextRow ??= await this.#startIn(file, archive);
    const firstRow = this.#nextRow;
    if (archive.rows < firstRow) {
      throw new InputError(
        `${name} was replaced: it has ${counted(archive.rows, "row")}, and had ${firstRow}. Follow it anew.`,
        { file: name },
      );
    }
    if (archive.rows === firstRow) return false;
    this.#channels ??= columnsNamed(
      name,
      archive.channels.map((channel) => channel.name),
      this.#settings.columns,
    );
    const end = Math.min(archive.rows, firstRow + Math.ceil(BATCH_VALUES / Math.max(1, this.#channels.length)));
    const { series } = await readSeries(file, { rows: [firstRow, end], channels: this.#channels });
    const zone = await ownZoneOf(sourceOfArchive(file), false);
    for (const warning of archive.warnings) this.#control.warn(warning);
    this.#follower.add({ series, firstRow, zone, isClock: clockOf(file).isClock });
    this.#nextRow = end;
    return end < archive.rows;
  }

  /** Rows that would only be skipped are not read. */
  async #startIn(file: ArchiveFile, archive: Archive): Promise<number> {
    const { from, normalRows, normalUntil } = this.#settings;
    if (normalRows) return Math.min(archive.rows, normalRows[0]);
    if (from === undefined || normalUntil !== undefined) return 0;
    for await (const { rowNumbers } of archive.batches({ from: timeIn(clockOf(file), from, "from"), columns: [] })) {
      return rowNumbers[0];
    }
    return archive.rows;
  }
}
