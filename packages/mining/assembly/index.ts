export { describeSteps, describeWindows } from "./describe";
export { squaresApart } from "./distance";
export { listReached } from "./join";
export { setLayout } from "./layout";
export { nearestTwo } from "./nearest-two";
export { outline } from "./outlines";
export { offer, summarise, tieOf } from "./profile";
export { addScanned, offerScanned } from "./scan";
export { sweep } from "./sweep";
