export { activeKernel } from "./kernel/runner.js";
