import { readFileSync } from "node:fs";
import { formatTime, readRecording } from "@mrpyca/io";

export function fixture(name) {
  return readFileSync(new URL(`fixtures/${name}`, import.meta.url));
}

export function readCase(name, options) {
  return readRecording(fixture(`files/${name}`), { name, ...options });
}

export function timesOf({ series }) {
  return series.time && Array.from(series.time, (_, row) => formatTime(series, row));
}

export function channelsOf({ series }) {
  return Object.fromEntries(series.names.map((name, c) => [name, [...series.channels[c]]]));
}

/** The rule that decided a stage. */
export function ruleFor({ decisions }, stage) {
  return decisions.rules.find((ruling) => ruling.stage === stage)?.rule;
}

export function valuesOf(series) {
  return series.channels.map((values) => [...values]);
}

export async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

export async function written(chunks) {
  return (await bytesOf(chunks)).toString();
}

/** The options that some messages advise, as in `{ rate: 500 }`. */
export function adviceIn(messages) {
  const found = messages.join(" ").matchAll(/`(\w+): ([^`]+)`/g);
  return Object.fromEntries(Array.from(found, ([, option, value]) => [option, JSON.parse(value)]));
}
