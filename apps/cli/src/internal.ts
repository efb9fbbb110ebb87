// Shared with @mrpyca/worker and the benchmarks, which are versioned with this package. Not public: it may change in any release.
export { type Job, QUEUE_NAME, runJob } from "./fleet/job.js";
export { connect } from "./fleet/queue.js";
export { tuneThreads } from "./fleet/threads.js";
export { METHODS } from "./methods.js";
export { curvePath, stroke } from "./plot/paths.js";
export { COLOURS, drawFigure, type Panel } from "./plot/svg.js";
