// What has been asked of the recordings, and which of its results the user has gone to.
import { thresholdsOf } from "@mrpyca/workflow/conditions";
import type { Mark, Scene, Span } from "../charts/scene.js";
import { attempt } from "../page/attempt.js";
import { part } from "../page/dom.js";
import { download } from "../page/download.js";
import { outsidePress } from "../page/press.js";
import type { Content, Showing } from "../stage/content.js";
import type { Asker } from "../work/asker.js";
import { type Background, inBackground } from "../work/background.js";
import type { Card, Findings, Spot } from "../work/findings.js";
import { AnswerView } from "./answer-view.js";
import { QuestionForm } from "./form.js";
import { Inquiry, type Tab } from "./inquiry.js";
import { type Asked, channelsOf, PURPOSES, questionOf, type Selection, scopeInWords } from "./purposes.js";

export interface Ground {
  /** Undefined while nothing is. */
  inView(): Selection | undefined;
  goTo(spot: Spot): Promise<void>;
  /** Something else is to be marked. */
  onChange(): void;
}

interface Open {
  readonly asked: Asked;
  readonly selection: Selection;
  readonly inquiry: Inquiry;
  tab: Tab;
  current?: Card | undefined;
  /** The view that its list has led to. */
  ledTo?: Selection | undefined;
}

export class Questions {
  readonly #content: Content;
  readonly #ground: Ground;
  readonly #asker: Background<Asker>;
  readonly #form = new QuestionForm(
    () => this.#askAgain(),
    () => this.#submit(),
  );
  readonly #view = new AnswerView((card) => this.#goTo(card));
  readonly #repaint = (): void => this.#paint();
  #open: Open | undefined;
  /** A view is drawn many times with the same ones, and each has two times to be read. */
  #marks: { readonly key: readonly unknown[]; readonly marks: readonly Mark[] } | undefined;

  constructor(content: Content, ground: Ground) {
    this.#content = content;
    this.#ground = ground;
    this.#asker = inBackground("asker", content.entries, content.inputs);
    part("tabs").onchange = ({ target }) => this.#showTab((target as HTMLInputElement).value as Tab);
    part("stop").onclick = () => this.#asker.cancel();
    part("export").onclick = () => attempt(() => this.#export());
    part("dismiss").onclick = () => this.#replace(undefined);
    this.#paint();
  }

  fitTo(showing: Showing): void {
    this.#form.fitTo(showing, this.#content.entries.length);
  }

  search(span: Span): void {
    const inView = this.#ground.inView();
    this.#form.choose("search");
    if (inView) this.#ask({ ...inView, span });
  }

  when(where: string): void {
    this.#form.choose("when", { where });
    this.#submit();
  }

  /** Of an archive, as the last answer found it. */
  rowsOf(position: number): number | undefined {
    return this.#open?.inquiry.first.findings?.rows.get(position);
  }

  marksIn(showing: Showing): Pick<Scene, "marks" | "current" | "thresholds"> {
    const open = this.#open;
    if (!open) return { marks: [], current: undefined, thresholds: new Map() };
    const { findings } = open.inquiry.first;
    const key = [open, findings, showing.clock, showing.position, showing.group];
    if (!this.#marks?.key.every((item, i) => item === key[i]))
      this.#marks = { key, marks: marksOf(open, findings, showing) };
    const { where } = open.asked.settings;
    return {
      marks: this.#marks.marks,
      current: open.current && spanIn(showing, open.current.spot),
      thresholds: findings && where !== undefined ? thresholdsOf([where]) : new Map(),
    };
  }

  close(): void {
    this.#open = undefined;
    this.#asker.cancel();
    this.#paint();
    this.#view.close();
  }

  /** A setting has changed. It holds for the answer that is shown, if that is of the same kind. */
  #askAgain(): void {
    const { purpose, settings } = this.#form.asked;
    if (purpose === this.#open?.asked.purpose && (purpose !== "when" || settings.where)) this.#submit();
  }

  /** It is about the present view. But a search keeps its shape, and going through a list does not change the range that it is of. */
  #submit(): void {
    const [open, inView] = [this.#open, this.#ground.inView()];
    if (!inView) return;
    const isSameKind = open?.asked.purpose === this.#form.asked.purpose;
    const isLedHere = open?.ledTo?.showing === inView.showing && open.ledTo.span === inView.span;
    const keeps = open && isSameKind && (isLedHere || open.asked.purpose === "search");
    this.#ask(keeps ? open.selection : inView, isLedHere && keeps ? inView : undefined);
  }

  #ask(selection: Selection, ledTo?: Selection): void {
    const { asked } = this.#form;
    const question = questionOf(asked, selection, this.#content.entries);
    const earlier = this.#open;
    const running = earlier?.inquiry.first.state === "running" ? earlier.inquiry.first.question : undefined;
    if (JSON.stringify(running) === JSON.stringify(question)) return;
    if (earlier?.inquiry.isRunning) this.#asker.cancel();
    const inquiry: Inquiry = new Inquiry(this.#asker, question, () => {
      if (this.#open?.inquiry === inquiry) this.#changed();
    });
    this.#replace({ asked, selection, inquiry, ledTo, tab: "list" });
    const tab = earlier?.asked.purpose === asked.purpose ? earlier.tab : undefined;
    this.#showTab(tab ?? (asked.purpose === "stats" ? "stats" : "list"));
  }

  #replace(open: Open | undefined): void {
    if (!open && this.#open?.inquiry.isRunning) this.#asker.cancel();
    this.#open = open;
    this.#changed();
  }

  async #showTab(tab: Tab): Promise<void> {
    const open = this.#open;
    if (!open) return;
    open.tab = tab;
    this.#changed();
    await open.inquiry.first.ended;
    if (this.#open === open && open.tab === tab) await open.inquiry.follow(tab, channelsOf(open.selection.showing));
  }

  async #goTo(card: Card): Promise<void> {
    const open = this.#open;
    if (!open) return;
    open.current = card;
    this.#paint();
    await this.#ground.goTo(card.spot);
    open.ledTo = this.#ground.inView();
  }

  /** The table of the tab that is shown, once that has been answered or stopped. */
  async #export(): Promise<void> {
    const open = this.#open;
    if (!open) return;
    const answer = await open.inquiry.follow(open.tab, channelsOf(open.selection.showing));
    await answer.ended;
    if (this.#open !== open || !answer.findings) return;
    download(
      PURPOSES[answer.question.name].file,
      await this.#asker.run("Writing the table", "csvOf", [answer.findings.table]),
    );
  }

  #changed(): void {
    outsidePress(this.#repaint);
    this.#ground.onChange();
  }

  #paint(): void {
    const open = this.#open;
    const answer = open?.inquiry.answerIn(open.tab);
    if (!open || !answer) {
      this.#view.show(undefined);
      return;
    }
    const { entries } = this.#content;
    const { asked, selection, inquiry, tab, current } = open;
    const [commands, madeBy] = [inquiry.commandsOf(answer), entries[0].madeBy];
    this.#view.show({
      ...{ answer, tab, current, hasList: asked.purpose !== "stats" },
      warnings: [...new Set([inquiry.first, answer].flatMap(({ findings }) => findings?.warnings ?? []))],
      scope: scopeInWords(asked, selection, entries),
      commands: madeBy && commands.length > 0 ? [madeBy, ...commands] : commands,
    });
  }
}

/** Rows of figures follow one another, so they are not shaded. */
function marksOf({ asked, selection }: Open, findings: Findings | undefined, showing: Showing): Mark[] {
  const { position, group } = selection.showing;
  const isHere = position === showing.position && group === showing.group;
  if (!findings) return asked.purpose === "search" && isHere ? [{ span: selection.span, tint: 0 }] : [];
  const found = findings.headings ? [] : findings.cards;
  return [...(findings.query ? [{ spot: findings.query, tint: 0 }] : []), ...found].flatMap(({ spot, tint = 0 }) => {
    const span = spanIn(showing, spot);
    return span ? { span, tint } : [];
  });
}

function spanIn({ position, group, clock }: Showing, spot: Spot): Span | undefined {
  return spot.position === position && spot.group === group ? clock.spanOf(spot) : undefined;
}
