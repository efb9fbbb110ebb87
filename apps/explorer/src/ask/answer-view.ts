// The box under the charts that shows an answer: what it is of, its warnings, its cards and its command.
import { groupedFigure } from "@mrpyca/workflow";
import { type Command, showCommands } from "../page/commands.js";
import { part, setText } from "../page/dom.js";
import { redrawOnChanges } from "../page/redraw.js";
import { showWarnings } from "../page/status.js";
import type { Card, Findings } from "../work/findings.js";
import { listOf, PAGE_CARDS } from "./cards.js";
import type { Answer, Tab } from "./inquiry.js";
import { OverlayCharts } from "./overlay-charts.js";
import { PURPOSES } from "./purposes.js";

export interface Shown {
  readonly answer: Answer;
  readonly tab: Tab;
  /** Figures by the calendar have none. */
  readonly hasList: boolean;
  /** What it was asked of, in words. */
  readonly scope: string;
  readonly commands: readonly Command[];
  /** Also those of the list that it is of. */
  readonly warnings: readonly string[];
  /** The card that the user has gone to, which may be of another tab or of an earlier list. */
  readonly current: Card | undefined;
}

export class AnswerView {
  readonly #goTo: (card: Card) => void;
  readonly #stopRedrawing = redrawOnChanges(() => this.#fill(this.#filled?.findings, this.#filled?.first ?? 0));
  /** What the box holds. Of many cards, only a page from `first` on. */
  #filled: { readonly findings: Findings; readonly first: number } | undefined;
  #overlay: OverlayCharts | undefined;
  /** The position of the card that the user has gone to, or -1. */
  #position = -1;

  constructor(goTo: (card: Card) => void) {
    this.#goTo = goTo;
    part("previous").onclick = () => this.#step(-1);
    part("next").onclick = () => this.#step(1);
  }

  show(shown: Shown | undefined): void {
    part("answer").hidden = !shown;
    if (!shown) {
      this.#fill(undefined, 0);
      return;
    }
    const { answer, tab, hasList, commands, current } = shown;
    const { findings, state, error } = answer;
    const cards = findings?.cards ?? [];
    part("answer").ariaBusy = String(state === "running");
    part<HTMLInputElement>(`tab-${tab}`).checked = true;
    (part("tab-list").parentElement as HTMLElement).hidden = !hasList;
    setText(part("answer-state"), stateInWords(shown));
    showWarnings(error === undefined ? shown.warnings : [error], part("answer-warnings"));
    part("answer-warnings").classList.toggle("failed", error !== undefined);
    part<HTMLButtonElement>("stop").disabled = state !== "running";
    part<HTMLButtonElement>("export").disabled = !findings && state !== "running";
    for (const id of ["previous", "next"]) part<HTMLButtonElement>(id).disabled = cards.length === 0;
    part("answer-command").classList.toggle("unknown", commands.length === 0);
    showCommands("answer-command", commands);

    const position = current ? positionOf(current, cards) : -1;
    const hasMoved = position !== this.#position && position >= 0;
    const first = hasMoved ? position - (position % PAGE_CARDS) : this.#pageKeptFor(findings);
    this.#position = position;
    if (findings !== this.#filled?.findings || first !== this.#filled?.first) this.#fill(findings, first);
    this.#markCurrent(hasMoved);
    setText(part("position"), position < 0 ? "" : `${groupedFigure(position + 1)} of ${groupedFigure(cards.length)}`);
  }

  close(): void {
    this.#stopRedrawing();
  }

  /** The page stays while one list grows. Another list starts at its top. */
  #pageKeptFor(findings: Findings | undefined): number {
    const filled = this.#filled;
    const isSameList = filled && findings?.command.name === filled.findings.command.name;
    return isSameList && filled.first < findings.cards.length ? filled.first : 0;
  }

  #step(by: 1 | -1): void {
    const cards = this.#filled?.findings.cards ?? [];
    const from = this.#position < 0 && by < 0 ? 0 : this.#position;
    if (cards.length > 0) this.#goTo(cards[(from + by + cards.length) % cards.length]);
  }

  #fill(findings: Findings | undefined, first: number): void {
    const box = part("found");
    this.#filled = findings && { findings, first };
    this.#overlay?.destroy();
    this.#overlay = undefined;
    const turnTo = (own: number): void => {
      this.#fill(findings, own);
      box.scrollTop = 0;
    };
    box.replaceChildren(...(findings && !findings.overlay ? listOf(findings, first, this.#goTo, turnTo) : []));
    if (findings?.overlay) this.#overlay = new OverlayCharts(box, findings.cards, findings.overlay);
    this.#markCurrent(false);
  }

  #markCurrent(scrolls: boolean): void {
    const box = part("found");
    this.#overlay?.draw(this.#position);
    for (const [i, button] of box.querySelectorAll<HTMLElement>(".place").entries()) {
      const isCurrent = i + (this.#filled?.first ?? 0) === this.#position;
      button.ariaCurrent = String(isCurrent);
      if (isCurrent && scrolls) button.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }
}

function stateInWords({ answer: { question, findings, state }, scope }: Shown): string {
  if (state === "failed") return "That could not be answered";
  if (!findings) return state === "running" ? `${PURPOSES[question.name].label}…` : "Stopped before anything was found";
  const prefix = { running: "So far: ", stopped: "Stopped early: ", done: "" }[state];
  return `${prefix}${findings.summary}, ${scope}`;
}

/** Its own, since two cards may have one place. For a card of another list, that of the first at its place. */
function positionOf(card: Card, cards: readonly Card[]): number {
  const keys = ["position", "group", "start", "end", "startTime"] as const;
  if (cards.includes(card)) return cards.indexOf(card);
  return cards.findIndex(({ spot }) => keys.every((key) => spot[key] === card.spot[key]));
}
