export { bandWidths } from "./band-widths";
export { relaxCorridor } from "./corridor";
export { cutOff, removalCosts, sweep } from "./merge";
export { bestOfCells, spreadTries } from "./moves";
export { relaxPenalised, tracePath } from "./penalty";
