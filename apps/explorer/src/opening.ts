// What the page has open, and how it gets from one thing to the next.
import type { ReadOptions } from "@mrpyca/io";
import { isArchive } from "@mrpyca/store";
import { type ArchiveList, Archives } from "./archive/archives.js";
import { part } from "./page/dom.js";
import { loadEmbedded } from "./page/embedded.js";
import { presentVisit, recordVisit, type Visit } from "./page/history.js";
import { showError, showWarnings, showWork } from "./page/status.js";
import { OpenRecording } from "./recording/open-recording.js";
import { type OnMove, Stage } from "./stage/stage.js";
import { Cancelled } from "./work/background.js";
import type { TableEntry } from "./work/entries.js";

/** What `mrpyca view` writes in start.json: some archives, or one file to read whole. A plain copy of the page has neither. */
interface Start {
  readonly archives?: readonly { name: string; url: string; path?: string }[];
  readonly inputs?: readonly string[];
  readonly name?: string;
  readonly url?: string;
  readonly options?: ReadOptions;
}

type Shown = Pick<Stage, "goTo" | "close">;
type Opener = (onMove: OnMove) => Shown;

const FIRST_EXAMPLE = "seattle-hourly.csv";
/** Back returns through so many of the user's files. Rows that were unpacked take memory for as long. */
const MOST_REMEMBERED = 10;

/** By what stands for each in the history. */
const openers = new Map<Visit["opened"], Opener>();
let present: { readonly opened: Visit["opened"]; readonly shown: Shown } | undefined;

export async function openFirst(): Promise<void> {
  const { archives, inputs, name = "", url, options = {} } = await fetchStart();
  if (archives) {
    const entries = archives.map((archive) => {
      const source = new URL(archive.url, location.href).href;
      return { name: archive.name, source, argument: archive.path ?? source };
    });
    openers.set(undefined, ofArchives({ entries, inputs, columns: options.columns }));
  } else {
    const file = url ? await fetchFile(name, url) : await exampleNamed(FIRST_EXAMPLE);
    openers.set(undefined, ofTable(tableOf(file, options)));
  }
  // The user may have opened another file in the meantime.
  if (!present) goToVisit(presentVisit());
}

export function goToVisit({ opened, address }: Visit): void {
  const opener = openers.get(opened);
  if (!opener) {
    // After a reload, the user's files are gone.
    if (opened !== undefined) goToVisit({ opened: undefined, address: {} });
    return;
  }
  if (!present || present.opened !== opened) {
    clearPage();
    present = { opened, shown: opener((own, isStep) => recordVisit({ opened, address: own }, isStep)) };
  }
  present.shown.goTo(address);
}

export async function openExample(name: string): Promise<void> {
  const earlier = present;
  const file = await exampleNamed(name);
  if (present === earlier) openNext(ofTable(tableOf(file)));
}

/** Several archives open together. Any other file opens alone. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const kinds = await Promise.all(files.map(isArchive));
  const other = files.find((_, i) => !kinds[i]);
  if (other && files.length > 1) {
    throw new Error(
      `Only archives open together, and ${other.name} is not one. Open it alone, or run mrpyca pack on it.`,
    );
  }
  const entries = files.map((file) => ({ name: file.name, source: file, argument: file.name }));
  openNext(other ? ofTable(tableOf(other)) : ofArchives({ entries }));
}

function openNext(opener: Opener): void {
  const opened = String(performance.timeOrigin + performance.now());
  openers.set(opened, opener);
  const own = [...openers.keys()].filter((key) => key !== undefined);
  for (const key of own.slice(0, -MOST_REMEMBERED)) openers.delete(key);
  stepTo({ opened, address: {} });
}

function stepTo(visit: Visit): void {
  recordVisit(visit, true);
  goToVisit(visit);
}

function ofArchives(list: ArchiveList): Opener {
  return (onMove) => {
    document.body.classList.add("archives");
    part("file-name").textContent = list.entries.length === 1 ? list.entries[0].name : "";
    const simplify = (rows: TableEntry): void =>
      openNext(ofTable(rows, { opened: present?.opened, address: stage.address }));
    const stage = new Stage(new Archives(list, simplify), onMove);
    return stage;
  };
}

/** `source` is the place in an archive that its rows came from. */
function ofTable(table: TableEntry, source?: Visit): Opener {
  return (onMove) => {
    document.body.classList.add("recording");
    part("file-name").textContent = table.name;
    if (source) Object.assign(part("back"), { hidden: false, onclick: () => stepTo(source) });
    return new OpenRecording(table, onMove);
  };
}

function tableOf(file: File, reading: ReadOptions = {}): TableEntry {
  return { name: file.name, source: file, argument: file.name, reading };
}

async function exampleNamed(name: string): Promise<File> {
  return new File([await loadEmbedded(name)], name);
}

function clearPage(): void {
  present?.shown.close();
  document.body.classList.remove("open", "recording", "archives");
  for (const id of ["reading", "back"]) part(id).hidden = true;
  showError();
  showWarnings([]);
}

async function fetchStart(): Promise<Start> {
  const isExported = "exported" in document.body.dataset;
  if (location.protocol === "file:") {
    if (!isExported) return {};
    throw new Error(
      "A page that is opened as a file cannot fetch its archives. Put this folder on a web host, or drop the archives here.",
    );
  }
  const reply = await fetch("start.json", { cache: "no-cache" });
  if (reply.ok) return reply.json();
  if (isExported)
    throw new Error(`The list of the archives, start.json, is missing: its host answers ${reply.status}.`);
  return {};
}

async function fetchFile(name: string, url: string): Promise<File> {
  const stop = new AbortController();
  const work = showWork("Fetching", () => stop.abort());
  try {
    const reply = await fetch(url, { signal: stop.signal });
    if (!reply.ok) throw new Error(reply.statusText);
    return new File([await reply.blob()], name);
  } catch {
    throw stop.signal.aborted
      ? new Cancelled()
      : new Error(`${name} could not be fetched. It may have changed; run mrpyca view again.`);
  } finally {
    work.end();
  }
}
