// The browser's history has an entry for each view, so that Back returns to the one before.
import { type Address, addressOf, hashOf } from "./address.js";

export interface Visit {
  /** Stands for a file of the user's. A link could not show that, so its address is kept out of sight. Undefined for what the host has. */
  readonly opened: string | undefined;
  readonly address: Address;
}

/** Browsers refuse a page that changes its address much more often. */
const PAUSE_MS = 350;
const MOST_STEPS = { count: 30, milliseconds: 10_000 };

let pause: ReturnType<typeof setTimeout> | undefined;
let waiting: Visit | undefined;
let stepTimes: number[] = [];

export function presentVisit(): Visit {
  return history.state ?? { opened: undefined, address: addressOf(location.hash) };
}

/** A step is a new entry. Any other visit takes the place of the present one. */
export function recordVisit(visit: Visit, isStep: boolean): void {
  const now = performance.now();
  stepTimes = stepTimes.filter((time) => now - time < MOST_STEPS.milliseconds);
  if (isStep && stepTimes.length < MOST_STEPS.count) {
    stepTimes.push(now);
    flush();
    write("pushState", visit);
    return;
  }
  waiting = visit;
  if (pause === undefined) flush();
}

/** For the browser's Back and Forward buttons, and for an address that is edited. */
export function followHistory(goTo: (visit: Visit) => void): void {
  addEventListener("popstate", () => {
    waiting = undefined;
    goTo(presentVisit());
  });
}

function flush(): void {
  clearTimeout(pause);
  pause = waiting && setTimeout(flush, PAUSE_MS);
  if (waiting) write("replaceState", waiting);
  waiting = undefined;
}

function write(method: "pushState" | "replaceState", visit: Visit): void {
  const page = location.pathname + location.search;
  if (visit.opened === undefined) history[method](null, "", page + hashOf(visit.address));
  else history[method](visit, "", page);
}
