// A socket that a process listens on to show that it lives. The system closes it when the process dies, and any process under
// the same kernel can tell, whatever container, host name or process numbers it has.
import { closeSync, openSync, readFileSync, readlinkSync } from "node:fs";
import { connect, createServer } from "node:net";

export interface Beacon {
  close(): void;
}

function readOrEmpty(read: () => string): string {
  try {
    return read().replace(/[^\da-f]/g, "");
  } catch {
    return "";
  }
}

/** Tells this run of the kernel from all others. Empty but on Linux. */
export function kernelId(): string {
  return readOrEmpty(() => readFileSync("/proc/sys/kernel/random/boot_id", "latin1")).slice(0, 16);
}

/** Tells apart the sets of process numbers under one kernel. Empty but on Linux. */
export function processSpaceId(): string {
  return readOrEmpty(() => readlinkSync("/proc/self/ns/pid").replace("pid", ""));
}

/** Gives the error's code if it cannot be had. */
function listen(address: string): Promise<Beacon | string> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on("error", (error: NodeJS.ErrnoException) => resolve(error.code ?? ""));
    // Without `exclusive`, the workers of a cluster would share one socket.
    server.listen({ path: address, exclusive: true, writableAll: address.startsWith("/") }, () =>
      resolve({ close: () => server.close() }),
    );
  });
}

/** An address has at most 108 bytes, so the folder is named by a descriptor. */
function addressIn(descriptor: number, name: string): string {
  return `/proc/self/fd/${descriptor}/${name}`;
}

/** Undefined where the file system has no sockets. */
export async function lightBeacon(folder: string, name: string): Promise<Beacon | undefined> {
  const descriptor = openSync(folder, "r");
  const beacon = await listen(addressIn(descriptor, name));
  if (typeof beacon === "string") {
    closeSync(descriptor);
    return undefined;
  }
  return {
    close() {
      // Closing removes the socket by its address, which needs the descriptor.
      beacon.close();
      closeSync(descriptor);
    },
  };
}

/** Undefined if there is no such socket, or it cannot be asked. */
export async function isBeaconLit(folder: string, name: string): Promise<boolean | undefined> {
  const descriptor = openSync(folder, "r");
  const answer = new Promise<boolean | undefined>((resolve) => {
    const socket = connect(addressIn(descriptor, name), () => {
      socket.destroy();
      resolve(true);
    });
    // A process that is busy or stopped lets its queue of connections fill up.
    socket.on("error", ({ code }: NodeJS.ErrnoException) => resolve({ ECONNREFUSED: false, EAGAIN: true }[code ?? ""]));
  });
  return answer.finally(() => closeSync(descriptor));
}

/** As many bytes as an abstract address has. Versions of Node differ in how they pad a shorter one. */
const ABSTRACT_BYTES = 108;

/**
 * A name that one process at a time can hold, on Linux and Windows. Undefined if another holds it. Where there are no
 * such names, it is always had.
 */
export async function holdName(name: string): Promise<Beacon | undefined> {
  const addresses: Partial<Record<NodeJS.Platform, string>> = {
    linux: `\0${name}`.padEnd(ABSTRACT_BYTES - 1, "-"),
    win32: `\\\\?\\pipe\\${name}`,
  };
  const address = addresses[process.platform];
  const held = address === undefined ? "" : await listen(address);
  if (held === "EADDRINUSE") return undefined;
  return typeof held === "string" ? { close() {} } : held;
}
