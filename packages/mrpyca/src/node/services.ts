// What `#node` is in Node. All but the first few load when they are needed.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { spool } from "@mrpyca/io/node";
import type * as MiningOnThreads from "@mrpyca/mining/node";
import type { refineArchiveFiles } from "@mrpyca/search/node";
import { isUrl } from "@mrpyca/store/internal";
import { openFilePacker } from "@mrpyca/store/node/internal";
import { checkOutputs, isFolder, writeFile } from "./files.js";
import type * as Folders from "./fleet/to-folder.js";
import type * as Indexes from "./index-folder/index-folder.js";
import { locatePaths } from "./path-location.js";
import type * as QuestionsOnThreads from "./questions-on-threads.js";
import type * as Workers from "./queue/serve-queue.js";
import type * as Streams from "./simplify-stream.js";
import { inTurn } from "./take-turns.js";
import type * as Views from "./view/view.js";

export interface NodeServices {
  readonly locatePaths: typeof locatePaths;
  readonly isFolder: typeof isFolder;
  readonly checkOutputs: typeof checkOutputs;
  readonly writeFile: typeof writeFile;
  readonly spool: typeof spool;
  readonly openFilePacker: typeof openFilePacker;
  readonly inTurn: typeof inTurn;
  pathOfUrl(url: URL): string;
  /** A URL stays as it is. */
  absolute(path: string): string;
  questionsOnThreads(): Promise<typeof QuestionsOnThreads>;
  searchOnThreads(): Promise<typeof refineArchiveFiles>;
  miningOnThreads(): Promise<typeof MiningOnThreads>;
  folders(): Promise<typeof Folders>;
  indexes(): Promise<typeof Indexes>;
  streams(): Promise<typeof Streams>;
  views(): Promise<typeof Views>;
  workers(): Promise<typeof Workers>;
}

export const node: NodeServices | undefined = {
  locatePaths,
  isFolder,
  checkOutputs,
  writeFile,
  spool,
  openFilePacker,
  inTurn,
  pathOfUrl: fileURLToPath,
  absolute: (path) => (isUrl(path) ? path : resolve(path)),
  questionsOnThreads: () => import("./questions-on-threads.js"),
  searchOnThreads: async () => (await import("@mrpyca/search/node")).refineArchiveFiles,
  miningOnThreads: () => import("@mrpyca/mining/node"),
  folders: () => import("./fleet/to-folder.js"),
  indexes: () => import("./index-folder/index-folder.js"),
  streams: () => import("./simplify-stream.js"),
  views: () => import("./view/view.js"),
  workers: () => import("./queue/serve-queue.js"),
};
