// A line that the user drags across a channel, and the condition that it stands for.
import { spelled } from "@mrpyca/workflow/conditions";
import type uPlot from "uplot";
import { element } from "../page/dom.js";
import { roundedTo } from "./clock.js";
import type { Drawing, Surroundings } from "./scene.js";
import { dragPurposeOf } from "./steering.js";

/** Values beyond the line are wanted: above it if it lies above the mean in view, and otherwise below. */
export function followThreshold(
  plot: uPlot,
  channel: string,
  drawing: () => Drawing | undefined,
  { scene, onThreshold }: Surroundings,
): void {
  const { over } = plot;
  const line = over.appendChild(element("div", { className: "threshold", hidden: true }));
  const move = ({ clientY }: PointerEvent): void => {
    const { top, height } = over.getBoundingClientRect();
    const y = Math.max(0, Math.min(height, clientY - top));
    const valueAt = (own: number): number => drawing()?.upright.valueAt(plot.posToVal(own, "y")) ?? Number.NaN;
    const value = roundedTo(valueAt(y), Math.abs(valueAt(y) - valueAt(y + 1)));
    const { figures } = scene();
    const mean = typeof figures === "string" ? undefined : figures.get(channel)?.mean;
    line.style.top = `${y}px`;
    line.textContent = `${spelled(channel)} ${value < (mean ?? valueAt(height / 2)) ? "<" : ">"} ${value}`;
  };
  over.onpointerdown = (event) => {
    if (event.button !== 0 || !event.isPrimary || dragPurposeOf(event) !== "threshold" || !drawing()) return;
    over.setPointerCapture(event.pointerId);
    line.hidden = false;
    move(event);
  };
  over.onpointermove = (event) => {
    if (!line.hidden && event.isPrimary) move(event);
  };
  over.onpointerup = ({ isPrimary }) => {
    if (line.hidden || !isPrimary) return;
    line.hidden = true;
    onThreshold(line.textContent as string);
  };
  over.onpointercancel = () => {
    line.hidden = true;
  };
}
