import { Cancelled } from "../work/background.js";
import { messageOf } from "../work/protocol.js";
import { showError } from "./status.js";

/** Runs something that the user asked for, and shows why if it fails. Returns whether it ran to its end. */
export async function attempt(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof Cancelled)) showError(messageOf(error));
    return false;
  }
}
