// Shared with @mrpyca/worker, which is versioned with this package. Not public: it may change in any release.
export { type Job, QUEUE_NAME, runJob } from "./fleet/job.js";
export { connect } from "./fleet/queue.js";
