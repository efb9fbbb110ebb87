// The search for a shape, and for motifs and anomalies: their controls, their work and what they found.
import { part } from "../page/dom.js";
import { showWarnings } from "../page/status.js";
import { download } from "../page/take-away.js";
import { type Background, Cancelled } from "../work/background.js";
import type { Finder as FinderService } from "../work/finder.js";
import type { Findings, SearchSettings, Selection, Spot } from "../work/findings.js";
import { messageOf } from "../work/protocol.js";
import { showCards } from "./cards.js";

type Purpose = keyof typeof PURPOSES;

/** `count` is how many are found at first. Each further motif takes about as long as the first. */
const PURPOSES = {
  matches: { heading: "Similar shapes", label: "Searching", count: 12 },
  motifs: { heading: "Motifs", label: "Finding motifs", count: 3 },
  anomalies: { heading: "Anomalies", label: "Finding anomalies", count: 3 },
};
const NOTHING: Findings = { summary: "", cards: [], spots: [], warnings: [] };
const INVITATION = "Choose “Search” and drag over a shape, to see where else it occurs.";

export interface Ground {
  readonly worker: Background<FinderService>;
  /** Undefined while nothing is. */
  inView(): Selection | undefined;
  goTo(spot: Spot): void;
  /** Other spots are to be marked. */
  onChange(): void;
}

interface Task {
  readonly purpose: Purpose;
  readonly selection: Selection;
}

export class Finder {
  readonly #ground: Ground;
  readonly #count = part<HTMLInputElement>("count");
  readonly #length = part<HTMLInputElement>("length");
  readonly #counts = new Map<Purpose, number>();
  readonly #repaint = (): void => showCards(this.#findings.cards, this.#ground.goTo);
  #findings = NOTHING;
  /** The last that was started. */
  #task: Task | undefined;
  #isRunning = false;

  constructor(ground: Ground) {
    this.#ground = ground;
    for (const purpose of ["motifs", "anomalies"] as const) {
      part(purpose).onclick = () => {
        const selection = ground.inView();
        if (selection) this.#start({ purpose, selection });
      };
    }
    for (const id of ["count", "distance", "length", "skip-flat"]) part(id).onchange = () => this.#restart();
    part("stop").onclick = () => ground.worker.cancel();
    part("export").onclick = () => download(`${this.#purpose}.csv`, this.#findings.csv as Blob);
    part("dismiss").onclick = () => {
      this.#clear();
      ground.onChange();
    };
    addEventListener("themechange", this.#repaint);
    this.#length.value = "";
    this.#clear();
  }

  /** The query, and what was found. */
  get spots(): readonly Spot[] {
    return this.#findings.spots;
  }

  get #purpose(): Purpose {
    return this.#task?.purpose ?? "matches";
  }

  search(selection: Selection): void {
    this.#start({ purpose: "matches", selection });
  }

  close(): void {
    removeEventListener("themechange", this.#repaint);
    this.#task = undefined;
    this.#ground.worker.cancel();
  }

  #clear(): void {
    if (this.#isRunning) this.#ground.worker.cancel();
    this.#task = undefined;
    this.#isRunning = false;
    this.#show({ ...NOTHING, summary: INVITATION });
    this.#showControls();
  }

  #restart(): void {
    if (!this.#count.reportValidity() || !this.#length.reportValidity()) return;
    this.#counts.set(this.#purpose, this.#count.valueAsNumber);
    if (this.#task) this.#start({ ...this.#task });
  }

  async #start(task: Task): Promise<void> {
    if (this.#isRunning) this.#ground.worker.cancel();
    this.#task = task;
    this.#isRunning = true;
    const publish = (findings: Findings): void => {
      if (this.#task !== task) return;
      this.#show(findings);
      this.#ground.onChange();
    };
    this.#showControls();
    const spots = task.purpose === "matches" ? [task.selection] : [];
    publish({ ...NOTHING, summary: `${PURPOSES[task.purpose].label}…`, spots });
    const findings = await this.#run(task, publish).catch((error) => this.#unfinished(error));
    if (this.#task === task) this.#isRunning = false;
    publish(findings);
  }

  #run({ purpose, selection }: Task, onPartial: (findings: Findings) => void): Promise<Findings> {
    const { worker } = this.#ground;
    const { label } = PURPOSES[purpose];
    const k = this.#count.valueAsNumber;
    if (purpose === "matches") {
      const distance = part<HTMLSelectElement>("distance").value as SearchSettings["distance"];
      return worker.run(label, "search", [selection, { k, distance }], onPartial);
    }
    const length = this.#length.valueAsNumber || undefined;
    const skipsFlat = part<HTMLInputElement>("skip-flat").checked;
    return worker.run(label, "mine", [selection, { purpose, k, length, skipsFlat }], onPartial);
  }

  /** What was found so far stays. */
  #unfinished(error: unknown): Findings {
    const { cards, warnings } = this.#findings;
    const summary = `The search did not finish.${cards.length > 0 ? " These are the best so far." : ""}`;
    return { ...this.#findings, summary, warnings: error instanceof Cancelled ? warnings : [messageOf(error)] };
  }

  #showControls(): void {
    const purpose = this.#purpose;
    part("search").dataset.purpose = purpose;
    part("search").classList.toggle("docked", this.#task !== undefined);
    part("search-heading").textContent = PURPOSES[purpose].heading;
    part("dismiss").hidden = !this.#task;
    this.#count.valueAsNumber = this.#counts.get(purpose) ?? PURPOSES[purpose].count;
  }

  #show(findings: Findings): void {
    this.#findings = findings;
    part("search-state").textContent = findings.summary;
    part("matches").ariaBusy = String(this.#isRunning);
    part("stop").hidden = !this.#isRunning;
    part("export").hidden = !findings.csv || findings.cards.length === 0;
    showWarnings(findings.warnings, part("search-warnings"));
    this.#repaint();
  }
}
