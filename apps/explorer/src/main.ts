// Getting a file open: from the server, an example, the picker or a drop.
import type { ReadOptions } from "@mrpyca/io";
import { isCurve } from "@mrpyca/workflow";
import { Explorer, type OpenFile } from "./explorer.js";
import { attempt } from "./page/attempt.js";
import { part } from "./page/dom.js";
import { showFacts, showReadOptions } from "./page/reading.js";
import { showError, showWarnings } from "./page/status.js";
import { followTheme } from "./page/theme.js";
import { Background } from "./work/background.js";
import type { Contents } from "./work/tasks.js";

let reader: Background | undefined;
let explorer: Explorer | undefined;

async function open(file: File, options: ReadOptions = {}): Promise<void> {
  reader?.cancel();
  explorer?.close();
  explorer = undefined;
  document.body.classList.remove("open");
  part("file-name").textContent = file.name;
  part("reading").hidden = true;
  part("invitation").textContent = "Reading…";
  showError();
  showWarnings([]);
  showReadOptions(options, (changed) => open(file, changed));

  const own = new Background({ task: "read", args: [file, options] });
  reader = own;
  const opened = await attempt(async () => {
    const contents = (await own.start("Reading")) as Contents;
    showFacts(contents);
    explore({ contents, options, reader: own });
  });
  if (opened || reader !== own) return;
  part("invitation").textContent = "Drop a recording here";
  showFacts();
}

function explore(file: OpenFile): void {
  const curve = part<HTMLInputElement>("curve");
  const restart = (): void => {
    explorer?.close();
    explorer = new Explorer(file, curve.checked);
  };
  Object.assign(curve, { checked: isCurve(file.contents, false), onchange: restart });
  part("curve-choice").hidden = !!file.contents.geometry || file.contents.series.channels.length < 2;
  document.body.classList.add("open");
  restart();
}

function openExample(name: string): Promise<void> {
  return open(new File([EXAMPLES[name]], name));
}

interface Start {
  name: string;
  url?: string;
  options?: ReadOptions;
}

/** `mrpyca view FILE` names its file in start.json. A static site does not. */
async function fetchStart(): Promise<Start | undefined> {
  if (location.protocol === "file:") return undefined;
  const reply = await fetch("start.json");
  return reply.ok ? reply.json() : undefined;
}

async function fetchFile(name: string, url: string): Promise<File> {
  try {
    const reply = await fetch(url);
    return new File([await reply.blob()], name);
  } catch {
    throw new Error(`${name} could not be fetched. It may have changed; run mrpyca view again.`);
  }
}

async function openFirst(): Promise<void> {
  const start = await fetchStart();
  if (!start?.url) return openExample(Object.keys(EXAMPLES)[0]);
  const file = await fetchFile(start.name, start.url);
  // The user may have opened another file in the meantime.
  if (!reader) return open(file, start.options);
}

const picker = part<HTMLInputElement>("file");
const examples = part<HTMLSelectElement>("example");
part("open").onclick = () => picker.click();
picker.onchange = () => {
  if (picker.files?.[0]) open(picker.files[0]);
  picker.value = "";
};
examples.onchange = () => {
  if (examples.value) openExample(examples.value);
  examples.value = "";
};
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop" && event.dataTransfer?.files[0]) open(event.dataTransfer.files[0]);
  });
}
followTheme();
attempt(openFirst);
