export type { Approximation, ChannelError, Pyramid } from "./approximation.js";
export type { ChannelStats } from "./channel.js";
export { InputError, LimitError, MrpycaError, OptionError } from "./errors.js";
export { findGaps, type Gap } from "./gaps.js";
export { measure } from "./measure.js";
export { reconstruct } from "./reconstruct.js";
export type { PerChannel, ScaleOptions } from "./scaling.js";
export { type ChannelInput, createSeries, type Series, type SeriesInput } from "./series.js";
export { type EpochUnit, type TimeInput, timeAt } from "./time.js";
