// BullMQ and ioredis are optional peers. They come with @mrpyca/worker, and load only when a queue is used.
import { InputError, OptionError } from "@mrpyca/series";
import type { Redis } from "ioredis";

export const QUEUE_NAME = "mrpyca";

const CONNECT_MS = 5000;
/** A connection that breaks is tried this often, this far apart, before the work is given up. */
const RECONNECTIONS = 30;
const RECONNECT_MS = 1000;

export async function loadQueuePackage<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new InputError("--queue needs the package @mrpyca/worker installed beside this one. See docs/fleets.md.");
  }
}

/** An open connection, or an error that names the host and not the password. `lost` is told if it breaks for good. */
export async function connect(address: string, lost: (error: InputError) => void): Promise<Redis> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol)) {
    throw new OptionError("--queue must be an address such as redis://host:6379.");
  }
  const { Redis } = await loadQueuePackage(import("ioredis"));
  let connected = false;
  let cause = "it did not answer";
  const failure = (): InputError =>
    new InputError(`Cannot reach Redis at ${url.host}: ${cause}. Check that it runs there.`);
  const redis = new Redis(address, {
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => {
      if (!connected) return null;
      if (tries <= RECONNECTIONS) return RECONNECT_MS;
      lost(failure());
      return null;
    },
  });
  redis.on("error", (error: NodeJS.ErrnoException) => {
    cause = error.code === "ECONNREFUSED" ? "the connection was refused" : error.message;
  });
  const timer = setTimeout(() => redis.disconnect(), CONNECT_MS);
  try {
    await redis.connect();
  } catch {
    throw failure();
  } finally {
    clearTimeout(timer);
  }
  connected = true;
  return redis;
}
