export { stats } from "./stats/stats.js";
export type { ChannelStats, Measure, StateStats, Stats, StatsAnswer, StatsOptions } from "./stats/types.js";
export type { Answer, Duration, GivenPeriod, Period, QuestionOptions, Recording, Time } from "./types.js";
export type { Certainty, TimedPeriod, WhenAnswer, WhenOptions } from "./when/types.js";
export { when } from "./when/when.js";
