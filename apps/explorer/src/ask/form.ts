// The one home of the questions: a choice among them, the settings of the chosen one, and its scope.
import { groupedFigure } from "@mrpyca/workflow";
import { spelled } from "@mrpyca/workflow/conditions";
import type { Clock } from "../charts/clock.js";
import { element, part } from "../page/dom.js";
import { outsidePress } from "../page/press.js";
import type { Showing } from "../stage/content.js";
import { type Asked, PURPOSES, type Purpose, type Scope } from "./purposes.js";

type Field = HTMLInputElement | HTMLSelectElement;

const CALENDAR = {
  "1min": "by the minute",
  "1h": "by the hour",
  "1d": "by the day",
  "1w": "by the week",
  "1mo": "by the month",
};

export class QuestionForm {
  readonly #purpose = part<HTMLSelectElement>("purpose");
  readonly #scope = part<HTMLSelectElement>("scope");

  /** `onChange` is called when a setting has changed, and `onSubmit` when the user asks. */
  constructor(onChange: () => void, onSubmit: () => void) {
    part("question").onchange = ({ target }) => {
      if (target === this.#purpose) this.#follow();
      else outsidePress(onChange);
    };
    part("question").onsubmit = (event) => {
      event.preventDefault();
      onSubmit();
    };
    this.#follow();
  }

  get asked(): Asked {
    const textOf = (field: Field): string | undefined =>
      field instanceof HTMLInputElement && field.type === "checkbox" && !field.checked
        ? undefined
        : field.value.trim() || undefined;
    const settings = Object.fromEntries(this.#fields.map((field) => [field.name, textOf(field)]));
    return { purpose: this.#purpose.value as Purpose, scope: this.#scope.value as Scope, settings };
  }

  /** For a question that was asked on a chart. */
  choose(purpose: Purpose, settings: Readonly<Record<string, string>> = {}): void {
    if (this.#purpose.value !== purpose) {
      this.#purpose.value = purpose;
      this.#follow();
    }
    for (const field of this.#fields) field.value = settings[field.name] ?? field.value;
  }

  /** Offers only what suits this recording. */
  fitTo({ recording, clock }: Showing, archives: number): void {
    const everywhere = this.#scope.options[this.#scope.length - 1];
    const hasOthers = archives > 1 || recording.groups.length > 1;
    Object.assign(everywhere, {
      hidden: !hasOthers,
      disabled: !hasOthers,
      text: `in all ${archives > 1 ? "archives" : "groups"}`,
    });
    if (!hasOthers && everywhere.selected && this.#purpose.value !== "search") this.#scope.value = "sensor";
    const [channel = "temp"] = recording.channels;
    (part("question").querySelector("[name=where]") as HTMLInputElement).placeholder =
      `a condition, such as ${spelled(channel)} > 80`;
    const every = part<HTMLSelectElement>("every");
    const steps = { ...(clock.dated ? CALENDAR : roundSteps(clock)), "": "as a whole" };
    const chosen = [every.value, "1h"].find((value) => every.length > 0 && value in steps) ?? (clock.dated ? "1h" : "");
    every.replaceChildren(
      ...Object.entries(steps).map(([value, text]) => element("option", { value, selected: value === chosen }, text)),
    );
  }

  get #fields(): Field[] {
    return [...part("question").querySelectorAll<Field>(`[data-purpose="${this.#purpose.value}"] [name]`)];
  }

  #follow(): void {
    const purpose = this.#purpose.value as Purpose;
    for (const fields of part("question").querySelectorAll<HTMLElement>("[data-purpose]"))
      fields.hidden = fields.dataset.purpose !== purpose;
    Object.assign(this.#scope, { value: PURPOSES[purpose].scope, hidden: purpose === "search" });
  }
}

/** Powers of ten that cut an axis of numbers or of rows into ten parts or more. */
function roundSteps({ extent: [from, to], timing }: Clock): Record<string, string> {
  const longest = Math.floor(Math.log10(to - from)) - 1;
  const steps = [2, 1, 0].map((finer) => Number(`1e${longest - finer}`)).filter((step) => timing.isTimed || step > 1);
  return Object.fromEntries(
    steps.map((step) => [step, `for each ${groupedFigure(step)}${timing.isTimed ? "" : " rows"}`]),
  );
}
