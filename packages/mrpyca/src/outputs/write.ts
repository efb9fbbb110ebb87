// Where a function's files go, and the form of its result.
import { encoded } from "@mrpyca/io/internal";
import { joinBytes } from "@mrpyca/store/internal";
import type { Control } from "../control.js";
import type { Location } from "../inputs/location.js";
import { needNode, node } from "../platform.js";
import type { WithData } from "../types.js";

export type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** Refuses, before any work, an output that is an input under any name, or that could not be written. */
export function checkOutputs(inputs: readonly Location[], outputs: readonly (string | undefined)[]): void {
  const paths = outputs.filter((path) => path !== undefined);
  if (paths.length === 0) return;
  needNode(`Writing ${paths[0]}`).checkOutputs(
    inputs.flatMap(({ path }) => path ?? []),
    paths,
  );
}

/** Whether each input is to get a result of its own in a folder. */
export function isForFolder(
  locations: readonly Location[],
  isMany: boolean,
  { output, queue }: { output?: unknown; queue?: string },
): boolean {
  return isMany || queue !== undefined || (namesFolder(output) && locations[0].path !== "-");
}

export function namesFolder(output: unknown): boolean {
  return typeof output === "string" && (output.endsWith("/") || (node?.isFolder(output) ?? false));
}

/** To a file, atomically and gzipped if its name says so; or for `-` to standard output. Returns the size. */
export function writeOutput(path: string, chunks: Chunks, control: Control): Promise<number> {
  const services = needNode(`Writing ${path}`);
  control.report({ stage: "writing", file: path });
  return services.writeFile(path, stoppable(chunks, control));
}

/** It is closed at the end, and aborted on a failure. Returns the size. */
export async function writeToStream(
  stream: WritableStream<Uint8Array>,
  chunks: Chunks,
  control: Control,
): Promise<number> {
  const writer = stream.getWriter();
  let bytes = 0;
  try {
    for await (const chunk of stoppable(chunks, control)) {
      await writer.write(chunk);
      bytes += chunk.length;
    }
  } catch (error) {
    await writer.abort(error).catch(() => {});
    throw error;
  }
  await writer.close();
  return bytes;
}

export async function collect(chunks: Chunks, control?: Control): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  for await (const chunk of stoppable(chunks, control)) parts.push(chunk);
  return joinBytes(parts);
}

async function* stoppable(chunks: Chunks, control: Control | undefined): AsyncIterable<Uint8Array> {
  for await (const chunk of encoded(chunks)) {
    control?.signal?.throwIfAborted();
    yield chunk;
  }
}

/** As JSON gives it back: with no undefined fields, and null for a number that is not finite. */
export function asJson<Result>(result: Result): Result {
  return JSON.parse(JSON.stringify(result));
}

export function withData<Result extends object>(result: Result, data: Uint8Array<ArrayBuffer>): Result & WithData {
  return Object.defineProperty(result, "data", { value: data }) as Result & WithData;
}
