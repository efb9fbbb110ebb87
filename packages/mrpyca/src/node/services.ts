// What `#node` is in Node. All but the first few load when they are needed.
import { fileURLToPath } from "node:url";
import { spool } from "@mrpyca/io/node";
import type * as MiningOnThreads from "@mrpyca/mining/node";
import type { refineArchiveFiles } from "@mrpyca/search/node";
import { openFilePacker } from "@mrpyca/store/node/internal";
import { checkOutputs, isFolder, writeFile } from "./files.js";
import type * as Folders from "./fleet/to-folder.js";
import type * as Indexes from "./index-folder/index-folder.js";
import { locatePaths } from "./path-location.js";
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
  searchOnThreads: async () => (await import("@mrpyca/search/node")).refineArchiveFiles,
  miningOnThreads: () => import("@mrpyca/mining/node"),
  folders: () => import("./fleet/to-folder.js"),
  indexes: () => import("./index-folder/index-folder.js"),
  streams: () => import("./simplify-stream.js"),
  views: () => import("./view/view.js"),
  workers: () => import("./queue/serve-queue.js"),
};
