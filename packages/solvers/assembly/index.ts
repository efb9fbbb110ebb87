export { bandWidths } from "./band-widths";
export { listEnds, narrowCones } from "./cones";
export { relaxCorridor } from "./corridor";
export { cutOff, removalCosts, sweep } from "./merge";
export { bestOfCells, spreadTries } from "./moves";
export { relaxPenalised, tracePath } from "./penalty";
