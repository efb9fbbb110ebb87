import { isList } from "./checks.js";

/** Lets `JSON.stringify` write its typed arrays as lists, and its bigints as text. */
export function withJson<Result extends object>(result: Result): Result {
  return Object.defineProperty(result, "toJSON", { value: () => toPlain(result) });
}

/** A copy, at any depth. */
function toPlain(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (isList(value)) return Array.from(value, toPlain);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, toPlain(field)]));
}
