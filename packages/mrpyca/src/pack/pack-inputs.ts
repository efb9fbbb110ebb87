// One try at adding some files to an archive.
import type { Source } from "@mrpyca/io";
import { type BatchReader, type Hindsight, type Intake, LateSignals, openBatches } from "@mrpyca/io/archive/internal";
import {
  type Appender,
  type ArchivePacker,
  type Batch,
  isDated,
  type Moment,
  mergeByTime,
  momentAt,
  pickRows,
  type Schema,
  SpanFinder,
} from "@mrpyca/store/archive/internal";
import { hasShares, readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { intakeFor, type PackSettings } from "./packing.js";

export interface Lessons extends Hindsight {
  /** The files' times are no dates, and each has a clock of its own. */
  readonly areSeparateRuns?: boolean;
}

/** The try has to be dropped, and the next must know this. */
export class StartOver extends Error {
  readonly lessons: Lessons;

  constructor(lessons: Lessons) {
    super("The inputs must be read again.");
    this.lessons = lessons;
  }
}

interface Input {
  readonly name: string;
  readonly read: BatchReader;
  /** Its first batch, if that was looked at beforehand. */
  readonly first: Batch | undefined;
}

/** Returns the warnings of reading them. */
export async function addInputs(
  sources: readonly Source[],
  packer: ArchivePacker,
  settings: PackSettings,
  control: Control,
  lessons: Lessons,
): Promise<string[]> {
  const { appender, before } = packer;
  const intake = intakeFor(packer, settings, lessons);
  const inputs = await openInputs(sources, appender, intake, settings, control);
  const signals = new LateSignals(appender, before !== undefined);
  const warnings: string[] = [];
  async function* batchesOf({ name, read }: Input): AsyncIterable<Batch> {
    for await (const batch of read(warnings)) yield intake.admit(batch, name);
  }
  const isMerged = inputs.length > 1 && !lessons.areSeparateRuns && shareAClock(inputs, settings);
  for (const batches of isMerged ? [merged(inputs, batchesOf, appender, settings)] : inputs.map(batchesOf)) {
    for await (const batch of batches) {
      await signals.add(batch);
      await packer.add(batch);
    }
    appender.endInput();
  }
  const roles = lessons.roles ? new Map() : signals.changes(true);
  const { columns } = appender.schema as Schema;
  const changesGroups = columns.some(
    ({ name, role }) => roles.has(name) && (role === "group" || roles.get(name) === "group"),
  );
  if (changesGroups) throw new StartOver({ roles: new Map([...labelsOf(columns), ...roles]) });
  intake.setRoles(roles);
  intake.finish();
  return warnings;
}

function labelsOf(columns: Schema["columns"]): [string, "group" | "state"][] {
  return columns.flatMap(({ name, role }) =>
    role === "group" || role === "state" ? [[name, role] as [string, typeof role]] : [],
  );
}

/**
 * Each is read by what those before it have settled. Of several, the first rows are looked at for their columns and their
 * time; and for a percentage, all rows are for their ranges.
 */
async function openInputs(
  sources: readonly Source[],
  appender: Appender,
  intake: Intake,
  settings: PackSettings,
  control: Control,
): Promise<Input[]> {
  const finder = hasShares(settings.maxError) ? new SpanFinder() : undefined;
  const inputs: Input[] = [];
  for (const source of sources) {
    const { name } = source;
    const onProgress = control.sharesOf("packing", name);
    const read = await openBatches(source, { ...readOptionsOf(settings), onProgress }, intake.known);
    let first: Batch | undefined;
    for await (const given of finder || sources.length > 1 ? read([]) : []) {
      const batch = intake.admit(given, name);
      first ??= { ...batch, rows: pickRows(batch.rows, [0]) };
      if (!finder) break;
      finder.add(batch);
    }
    inputs.push({ name, read, first });
  }
  appender.spans = finder?.spans;
  return inputs;
}

/** Times of day say nothing of which day it is, unless the user says to go by them. */
function shareAClock(inputs: readonly Input[], { sort }: PackSettings): boolean {
  return inputs.every(
    ({ first }) => first?.schema.time && first.rate === undefined && (sort || first.schema.time.style !== "clock"),
  );
}

/** Elapsed times are of one clock only while the files agree where they overlap, or fall evenly between each other's rows. */
function merged(
  inputs: readonly Input[],
  batchesOf: (input: Input) => AsyncIterable<Batch>,
  appender: Appender,
  { sort }: PackSettings,
): AsyncIterable<Batch> {
  const { counts, lacking } = appender.report;
  const firstOf = ({ first }: Input): Moment => momentAt(appender.align(first as Batch).rows, 0);
  const doubtClock = (): void => {
    if (!isDated(appender.schema as Schema)) throw new StartOver({ areSeparateRuns: true });
  };
  return mergeByTime(
    inputs.map((input) => ({ first: firstOf(input), open: () => batchesOf(input) })),
    {
      lacking,
      align: (batch) => appender.align(batch),
      onRepeat: () => counts.skipped++,
      onConflict() {
        doubtClock();
        counts.conflicting++;
      },
      ...(!sort && { onUnevenStep: doubtClock }),
    },
  );
}
