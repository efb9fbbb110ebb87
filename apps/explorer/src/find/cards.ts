// What was found, as cards that lead there.
import { rangeByReading } from "../charts/ranges.js";
import { element, part } from "../page/dom.js";
import { colour } from "../page/theme.js";
import type { Card, Spot } from "../work/findings.js";

const PREVIEW = { width: 280, height: 88 };
/** Pixels left free above and below a sketch. */
const INSET = 4;

export function showCards(cards: readonly Card[], goTo: (spot: Spot) => void): void {
  part("matches").replaceChildren(...cards.map((card) => cardOf(card, goTo)));
}

function cardOf({ title, notes, spot, shape, behind }: Card, goTo: (spot: Spot) => void): HTMLElement {
  const canvas = element("canvas", PREVIEW);
  sketch(canvas, behind, colour("original"));
  sketch(canvas, shape, colour("baseline"));
  const lines = notes.map((line) => element("span", { className: "hint" }, line));
  const onclick = (): void => {
    for (const other of part("matches").querySelectorAll("button")) other.ariaCurrent = String(other === button);
    goTo(spot);
  };
  const button = element(
    "button",
    { type: "button", title: notes.join(", "), onclick },
    canvas,
    element("strong", {}, title),
    ...lines,
  );
  return element("li", {}, button);
}

function sketch(canvas: HTMLCanvasElement, values: Float64Array, stroke: string): void {
  const pen = Object.assign(canvas.getContext("2d") as CanvasRenderingContext2D, {
    strokeStyle: stroke,
    lineWidth: 2,
    lineJoin: "round",
  });
  const [least, most] = rangeByReading(values);
  pen.beginPath();
  values.forEach((value, i) => {
    const fromTop = most > least ? (most - value) / (most - least) : 0.5;
    pen.lineTo((i / (values.length - 1)) * canvas.width, INSET + (canvas.height - 2 * INSET) * fromTop);
  });
  pen.stroke();
}
