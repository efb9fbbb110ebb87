// One question and its answer, with the figures and the overlay of what it found.
import { counted, showCount } from "@mrpyca/workflow";
import type { Command } from "../page/commands.js";
import type { Asker } from "../work/asker.js";
import { type Background, Cancelled } from "../work/background.js";
import type { Findings, Question } from "../work/findings.js";
import { messageOf } from "../work/protocol.js";
import { PURPOSES } from "./purposes.js";

export type Tab = "list" | "stats" | "overlay";

export interface Answer {
  readonly question: Question;
  state: "running" | "done" | "stopped" | "failed";
  /** The latest. */
  findings?: Findings | undefined;
  error?: string;
  /** Settles once it is not running any more. */
  ended: Promise<void>;
}

/** Each is a line in every channel. */
const MOST_OVERLAID = 1000;

export class Inquiry {
  readonly first: Answer;
  readonly #asker: Background<Asker>;
  readonly #onChange: () => void;
  readonly #followUps = new Map<Tab, Answer>();

  constructor(asker: Background<Asker>, question: Question, onChange: () => void) {
    this.#asker = asker;
    this.#onChange = onChange;
    this.first = this.#start(question);
  }

  get isRunning(): boolean {
    return [this.first, ...this.#followUps.values()].some(({ state }) => state === "running");
  }

  /** That of a tab that has not been opened, or has nothing to follow from, is the first. */
  answerIn(tab: Tab): Answer {
    return this.#followUps.get(tab) ?? this.first;
  }

  /** Asks for a tab's answer once the first has ended, unless it has that. `columns` are the channels that are drawn. */
  async follow(tab: Tab, columns: readonly string[] | undefined): Promise<Answer> {
    await this.first.ended;
    const { question, findings } = this.first;
    const known = this.#followUps.get(tab);
    const isKept = known && known.state !== "stopped";
    if (tab === "list" || tab === question.name || !findings?.cards.length || isKept) return this.answerIn(tab);
    const { positions, periods, cards } = findings;
    const isByCalendar = question.name === "stats";
    const count = isByCalendar ? cards.length : periods.length;
    const next: Question = isByCalendar
      ? { ...question, name: tab, options: { ...question.options, columns } }
      : { name: tab, positions, options: { columns }, during: periods };
    const refusal =
      tab === "overlay" && count > MOST_OVERLAID
        ? `${counted(count, "period")} are too many to overlay in a page. Ask for ${showCount(MOST_OVERLAID)} or fewer.`
        : undefined;
    const answer: Answer = refusal
      ? { question: next, state: "failed", error: refusal, ended: Promise.resolve() }
      : this.#start(next);
    this.#followUps.set(tab, answer);
    this.#onChange();
    return answer;
  }

  /** Those that give an answer's table. The periods of a question that was stopped come from its export. */
  commandsOf({ question, findings }: Answer): Command[] {
    const first = this.first.findings;
    if (!findings || !first || !question.during) return findings ? [findings.command] : [];
    const reading = (during: string): Command => ({
      ...findings.command,
      options: { ...findings.command.options, during },
    });
    if (!first.isWhole) return [reading(PURPOSES[this.first.question.name].file)];
    return [{ ...first.command, options: { ...first.command.options, output: "-" } }, reading("-")];
  }

  #start(question: Question): Answer {
    const answer: Answer = { question, state: "running", ended: Promise.resolve() };
    const publish = (change: Partial<Answer>): void => {
      Object.assign(answer, change);
      this.#onChange();
    };
    answer.ended = this.#asker
      .run(PURPOSES[question.name].label, "ask", [question], (findings) => publish({ findings }))
      .then(
        (findings) => publish({ findings, state: findings.isWhole ? "done" : "stopped" }),
        (error) =>
          publish(
            error instanceof Cancelled
              ? { state: "stopped" }
              : { state: "failed", error: messageOf(error), findings: undefined },
          ),
      );
    return answer;
  }
}
