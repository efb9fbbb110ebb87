// What a further thread runs. Not public.
import { parentPort, workerData } from "node:worker_threads";
import { reserve } from "@mrpyca/runtime";
import { sweepClaimed } from "../all-pairs.js";
import { runner } from "../generated/kernel.js";
import { layoutBytes } from "../windows/layout.js";
import { Windows } from "../windows/windows.js";
import { claimFrom, knownOf, learn, type Share } from "./share.js";

const share: Share = workerData;
const windows = new Windows(reserve(runner, layoutBytes(share.problem))(), share.problem);
learn(windows, share);
Atomics.add(share.started, 0, 1);
Array.from(sweepClaimed(windows, share.limit, claimFrom(share.next)));
parentPort?.postMessage(knownOf(windows));
