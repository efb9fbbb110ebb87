export { type DouglasPeuckerOptions, douglasPeucker } from "./douglas-peucker.js";
export { lttb, type MinMaxLttbOptions, minMaxLttb } from "./lttb.js";
export { m4 } from "./m4.js";
export { mergeL2 } from "./merge-l2.js";
export type { CountOptions, ShapeOptions, ToleranceOptions } from "./options.js";
export { swingingDoor } from "./swinging-door.js";
export { visvalingam } from "./visvalingam.js";
