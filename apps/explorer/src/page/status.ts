import { element, part } from "./dom.js";

interface Work {
  label: string;
  share: number | undefined;
  cancel(): void;
}

const running = new Set<Work>();

/** Shows a task in the header until it ends. */
export function showWork(label: string, cancel: () => void): { advance(share: number): void; end(): void } {
  const work: Work = { label, cancel, share: undefined };
  running.add(work);
  render();
  return {
    advance(share) {
      work.share = share;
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
  part("error").textContent = message ?? "";
}

export function showWarnings(warnings: readonly string[]): void {
  part("warnings").replaceChildren(...warnings.map((text) => element("li", {}, text)));
}
