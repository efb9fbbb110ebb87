export { bandErrors } from "./band";
export { channelMoments, channelPeaks, timeMoments } from "./rows";
