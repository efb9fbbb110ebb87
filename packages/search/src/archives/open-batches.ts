// Archives are open some hundreds at a time, so that memory and open files do not grow with their number.
import { type ArchiveFile, inOrder } from "@mrpyca/store/sensors/internal";

/** A larger batch finds its best archives sooner, and holds more directories and candidates. */
const BATCH_ARCHIVES = 256;
const BATCH_ROWS = 2 ** 25;

export interface Opened {
  readonly file: ArchiveFile;
  /** For an archive that was open already, the bytes that others have read of it. */
  readonly readBefore?: number;
  close(): Promise<void>;
}

/** An archive that can be opened, and its position among those that were given. */
export interface Listed {
  readonly position: number;
  open(): Promise<Opened>;
}

export interface OpenBatch {
  readonly archives: readonly { readonly position: number; readonly file: ArchiveFile; readonly readBefore: number }[];
  readonly isLast: boolean;
}

/** Each batch is closed when the next is asked for, or the iteration ends. */
export async function* openInBatches(
  list: readonly Listed[],
  pause: () => Promise<void>,
): AsyncGenerator<OpenBatch, void> {
  let next = 0;
  while (next < list.length) {
    const opening: Promise<Opened>[] = [];
    const archives: OpenBatch["archives"][number][] = [];
    let rows = 0;
    function* admitted(): Iterable<Listed> {
      while (next < list.length && opening.length < BATCH_ARCHIVES && rows < BATCH_ROWS) yield list[next++];
    }
    const open = async ({ position, open: openOne }: Listed): Promise<OpenBatch["archives"][number]> => {
      const opened = openOne();
      opening.push(opened);
      const { file, readBefore = 0 } = await opened;
      return { position, file, readBefore };
    };
    try {
      for await (const archive of inOrder(admitted(), open)) {
        archives.push(archive);
        rows += archive.file.rows;
        await pause();
      }
      yield { archives, isLast: next === list.length };
    } finally {
      await Promise.allSettled(opening.map(async (opened) => (await opened).close()));
    }
  }
}
