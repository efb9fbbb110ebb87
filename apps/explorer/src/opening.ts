// What the page has open, and how it gets from one thing to the next.
import type { ReadOptions } from "@mrpyca/io";
import { isArchive } from "@mrpyca/store";
import { type Archives, Library } from "./archive/library.js";
import { type Address, dropWaitingAddress, markAddress, readAddress, writeAddress } from "./page/address.js";
import { part } from "./page/dom.js";
import { loadEmbedded } from "./page/embedded.js";
import type { Navigation, Shown } from "./page/shown.js";
import { showError, showWarnings, showWork } from "./page/status.js";
import { type Given, OpenRecording } from "./recording/open-recording.js";
import { Cancelled } from "./work/background.js";

/** What `mrpyca view` writes in start.json: some archives, or one file to read whole. A plain copy of the page has neither. */
interface Start {
  readonly archives?: readonly { name: string; url: string; path?: string }[];
  readonly name?: string;
  readonly url?: string;
  readonly options?: ReadOptions;
}

const FIRST_EXAMPLE = "seattle-hourly.csv";

let shown: Shown | undefined;
/** Opens what the page's host has. Only that has an address, since a link could not show a file of the user's. */
let openHosted: ((address: Address) => void) | undefined;
let showsHosted = false;

export async function openFirst(): Promise<void> {
  const { archives, name = "", url, options = {} } = await fetchStart();
  if (archives) {
    const entries = archives.map((archive) => {
      const source = new URL(archive.url, location.href).href;
      return { name: archive.name, source, argument: archive.path ?? source };
    });
    openHosted = (address) => showArchives({ entries, columns: options.columns }, address, true);
  } else if (url) {
    const file = await fetchFile(name, url);
    openHosted = (address) => showRecording({ file, options }, address, true);
  }
  // The user may have opened another file in the meantime.
  if (openHosted && !shown) openHosted(readAddress());
  else if (!shown) await openExample(FIRST_EXAMPLE);
}

/** The browser's Back button has been pressed, or the address has been edited. */
export function followAddress(): void {
  dropWaitingAddress();
  if (showsHosted) shown?.goTo(readAddress());
  else openHosted?.(readAddress());
}

export async function openExample(name: string): Promise<void> {
  const earlier = shown;
  const file = new File([await loadEmbedded(name)], name);
  if (shown === earlier) showRecording({ file, options: {} }, {}, false);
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
  if (other) showRecording({ file: other, options: {} }, {}, false);
  else showArchives({ entries }, {}, false);
}

function showRecording(given: Given, address: Address, isHosted: boolean): void {
  const navigation = closeFor(address, isHosted);
  shown = new OpenRecording(given, navigation);
}

function showArchives(archives: Archives, address: Address, isHosted: boolean): void {
  const navigation = closeFor(address, isHosted);
  shown = new Library(archives, navigation, (rows, back) => {
    showRecording(rows, {}, false);
    Object.assign(part("back"), { hidden: false, onclick: () => showArchives(archives, back, isHosted) });
  });
}

/** Empties the page for what is to open next. */
function closeFor(address: Address, isHosted: boolean): Navigation {
  shown?.close();
  if (showsHosted && !isHosted) {
    markAddress();
    writeAddress({});
  }
  showsHosted = isHosted;
  document.body.classList.remove("open", "recording", "archives");
  for (const id of ["reading", "back"]) part(id).hidden = true;
  showError();
  showWarnings([]);
  const ignore = (): void => {};
  return { address, onMove: isHosted ? writeAddress : ignore, onJump: isHosted ? markAddress : ignore };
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
