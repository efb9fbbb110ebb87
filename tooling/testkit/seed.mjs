// Property tests draw the same cases on every run. Set these two variables to explore others.
import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.MRPYCA_SEED ?? 1), numRuns: Number(process.env.MRPYCA_RUNS ?? 150) });
