import { withFlags } from "@mrpyca/workflow";
import type { Progress } from "../work/protocol.js";
import { element, part } from "./dom.js";

interface Work {
  label: string;
  share: number | undefined;
  cancel(): void;
}

const MOST_WARNINGS = 30;

const running = new Set<Work>();

/** Shows a task in the header until it ends. */
export function showWork(label: string, cancel: () => void): { advance(progress: Progress): void; end(): void } {
  const work: Work = { label, cancel, share: undefined };
  running.add(work);
  render();
  return {
    advance({ share, text = work.label }) {
      Object.assign(work, { share, label: text });
      render();
    },
    end() {
      running.delete(work);
      render();
    },
  };
}

function render(): void {
  const work = [...running].at(-1);
  part("status").hidden = !work;
  part("status-text").textContent = work?.label ?? "";
  part("cancel").onclick = () => work?.cancel();
  if (work?.share === undefined) part("progress").removeAttribute("value");
  else part<HTMLProgressElement>("progress").value = work.share;
}

/** With no message, hides the last one. */
export function showError(message?: string): void {
  part("error").hidden = message === undefined;
  part("error").textContent = withFlags(message ?? "");
  if (message !== undefined) part("error").scrollIntoView({ block: "nearest" });
}

export function showWarnings(warnings: readonly string[], list: HTMLElement = part("warnings")): void {
  const more = warnings.length - MOST_WARNINGS;
  const shown = more > 0 ? [...warnings.slice(0, MOST_WARNINGS), `And ${more} more.`] : warnings;
  list.replaceChildren(...shown.map((text) => element("li", {}, withFlags(text))));
}
