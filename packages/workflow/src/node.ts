export { checkOutputs, type Files, isFolder } from "./node/files.js";
export { connect, loadQueuePackage, QUEUE_NAME } from "./node/redis.js";
export { type Job, type Outcome, runJob } from "./node/run-job.js";
export { JOB_MODULE, tuneThreads } from "./node/threads.js";
