// What was found, as cards or as the rows of a table. Each leads to its place.
import { groupedFigure } from "@mrpyca/workflow";
import { TINTS } from "../charts/marks.js";
import { rangeByReading } from "../charts/ranges.js";
import { element } from "../page/dom.js";
import { colour } from "../page/theme.js";
import type { Card, Findings } from "../work/findings.js";

/** A browser is slow to lay out many more. */
export const PAGE_CARDS = 100;
const SKETCH = { width: 160, height: 80 };
/** Pixels left free above and below a sketch. */
const INSET = 4;

/** The page of cards from `first` on, with buttons that turn to the pages beside it. */
export function listOf(
  { cards, headings }: Findings,
  first: number,
  goTo: (card: Card) => void,
  turnTo: (first: number) => void,
): HTMLElement[] {
  const turner = (own: number): HTMLElement[] => {
    if (own < 0 || own >= cards.length) return [];
    const [from, to, all] = [own + 1, Math.min(cards.length, own + PAGE_CARDS), cards.length].map(groupedFigure);
    return [
      element(
        "button",
        { type: "button", className: "turn", onclick: () => turnTo(own) },
        `Show ${from} to ${to} of ${all}`,
      ),
    ];
  };
  const buttonOf = (card: Card, ...children: (Node | string)[]): HTMLElement =>
    element("button", { type: "button", className: "place", onclick: () => goTo(card) }, ...children);
  const page = cards.slice(first, first + PAGE_CARDS);
  const list = headings
    ? tableOf(
        headings,
        page.map((card) => [buttonOf(card, card.title), ...card.notes]),
      )
    : element("ol", {}, ...page.map((card) => element("li", {}, buttonOf(card, ...contentsOf(card)))));
  return [...turner(first - PAGE_CARDS), list, ...turner(first + PAGE_CARDS)];
}

function tableOf(headings: readonly string[], rows: readonly (Node | string)[][]): HTMLElement {
  const rowOf = (tag: "th" | "td", cells: readonly (Node | string)[]): HTMLElement =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    "table",
    {},
    element("thead", {}, rowOf("th", headings)),
    element("tbody", {}, ...rows.map((row) => rowOf("td", row))),
  );
}

function contentsOf({ title, notes, shapes, tint }: Card): HTMLElement[] {
  const heading = element("strong", {}, title);
  const words = element("span", {}, heading, ...notes.map((line) => element("span", { className: "hint" }, line)));
  if (tint !== undefined) heading.style.color = `var(--tint-${tint % TINTS})`;
  if (!shapes) return [words];
  const canvas = element("canvas", SKETCH);
  sketch(canvas, shapes[1], colour("original"));
  sketch(canvas, shapes[0], colour("baseline"));
  return [canvas, words];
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
