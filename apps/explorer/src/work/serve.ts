// A worker's side of the protocol.
import { type Call, messageOf, type Reply, type Report } from "./protocol.js";

type Methods = Record<string, (...args: readonly unknown[]) => unknown>;
type Service = new (report: Report, ...args: never[]) => object;

/** The buffers that go with the next reply. */
const handedOver: Transferable[] = [];

/** Gives the page these arrays themselves, since copying them would hold it up. */
export function handOver(arrays: Float64Array[]): Float64Array[] {
  handedOver.push(...arrays.map(({ buffer }) => buffer as ArrayBuffer));
  return arrays;
}

export function serve(services: Record<string, Service>): void {
  const send = (reply: Reply): void => postMessage(reply, { transfer: handedOver.splice(0) });
  let held: Methods;
  addEventListener("message", async ({ data: { setup, method, args } }: MessageEvent<Call>) => {
    try {
      if (setup)
        held = new services[setup.service]((progress) => send({ progress }), ...(setup.args as never[])) as Methods;
      send({ result: await held[method](...args) });
    } catch (error) {
      send({ error: messageOf(error) });
    }
  });
}
