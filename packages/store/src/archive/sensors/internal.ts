// What a search reads archives through. Shared among the @mrpyca packages, which are versioned together. Not public: it
// may change in any release.

export type { Tile } from "../directory.js";
export { archiveOf, fileBehind } from "../read/archive.js";
export { ArchiveFile } from "../read/archive-file.js";
export { extremesWarnings, lateRowsWarnings } from "../read/cautions.js";
export { inOrder } from "../read/fetch-tiles.js";
export { levelBucketSizes } from "../read/request.js";
export { channelsOf } from "../schema.js";
export { SensorClock } from "./clock.js";
export { drawingErrorIn, type Line, levelTilesIn, linesIn, nearestLevelOf } from "./lines.js";
export { piecesOf } from "./pieces.js";
export { type RowRange, rowsBefore, runsIn, runsWithin, type Sensor, sensorsOf, sourceRowOf } from "./sensor.js";
export { TileCache } from "./tile-cache.js";
export { valuesIn } from "./values.js";
