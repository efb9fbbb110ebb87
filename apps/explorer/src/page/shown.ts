import type { Address } from "./address.js";

/** What the page has open: a recording, or some archives. */
export interface Shown {
  goTo(address: Address): void;
  close(): void;
}

/** Where it starts, and whom it tells of its moves. */
export interface Navigation {
  readonly address: Address;
  onMove(address: Address): void;
  /** The user is about to go somewhere else altogether. */
  onJump(): void;
}
