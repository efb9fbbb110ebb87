export { type EvenRows, evenRowsOf } from "./even/even-rows.js";
export { checkOutputs, type Files, isFolder, isNamedAsRecording } from "./node/files.js";
export { withoutGz, zippedFor } from "./node/gzip.js";
export { checkOutputName } from "./node/output-names.js";
export { plotRangeOf } from "./node/plot-range.js";
export { connect, loadQueuePackage, QUEUE_NAME, refusalOf } from "./node/redis.js";
export { type Job, type Outcome, runJob, type Sizes } from "./node/run-job.js";
export { JOB_MODULE, tuneThreads } from "./node/threads.js";
export { parseRows, type RowTest, rowsWithin, timesWithin } from "./ranges.js";
