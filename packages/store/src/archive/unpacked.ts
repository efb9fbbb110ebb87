// What MessagePack gave, checked before it is used.
import { demand } from "../codec/bytes.js";

export function listOf(value: unknown, most: number = Number.POSITIVE_INFINITY): unknown[] {
  demand(Array.isArray(value) && value.length <= most, "a list is missing or too long");
  return value;
}

export function textOf(value: unknown): string {
  demand(typeof value === "string", "a name is not text");
  return value;
}

export function numberOf(value: unknown, least: number = Number.NEGATIVE_INFINITY): number {
  demand(typeof value === "number" && value >= least, "a number is out of range");
  return value;
}

export function wholeOf(value: unknown, least: number, most: number = Number.MAX_SAFE_INTEGER): number {
  demand(Number.isInteger(value) && Number(value) >= least && Number(value) <= most, "a size is out of range");
  return Number(value);
}

export function oneOf<Choice>(code: unknown, choices: readonly Choice[]): Choice {
  return choices[wholeOf(code, 0, choices.length - 1)];
}

/** Fields at the end of a list are left out where they are 0 or empty. */
export function withoutDefaults(fields: unknown[]): unknown[] {
  const isDefault = (field: unknown): boolean =>
    field === 0 || field === "" || (Array.isArray(field) && field.length === 0);
  return fields.slice(0, fields.findLastIndex((field) => !isDefault(field)) + 1);
}
