// Learning from rows that are all at hand. Each pass needs what the one before has found.
import type { Part } from "../request.js";
import type { Steps } from "../steps.js";
import { Baseline, type ChannelBaseline } from "./baseline.js";
import type { Blocks } from "./blocks.js";
import type { Capacity } from "./gauge.js";
import { chunksOf, Scan } from "./scan.js";

/** What each pass does, and its rough share of the time. */
const PASSES: readonly { visit(channel: ChannelBaseline, blocks: Blocks): void; readonly share: number }[] = [
  { visit: (channel, blocks) => channel.surveyBlocks(blocks), share: 0.1 },
  { visit: (channel, blocks) => channel.sample(blocks), share: 0.1 },
  { visit: (channel, blocks) => channel.measure(blocks, { learnsPeaks: true, isOwn: true }), share: 0.8 },
];

/** The parts have the same channels. `isNormal` says that every row is known to be good. */
export function* learn(parts: readonly Part[], capacity: Capacity, isNormal: boolean): Steps<Baseline, "learning"> {
  const baseline = new Baseline(parts[0].channels.length, capacity, isNormal);
  const chunks = parts.flatMap((part) => [...chunksOf(part)]);
  for (const chunk of chunks) baseline.survey(chunk.channels);

  let done = 0;
  for (const { visit, share } of PASSES) {
    baseline.settle();
    const scan = new Scan(baseline);
    for (const chunk of chunks) {
      yield { stage: "learning", share: done + (share * scan.rows) / baseline.rows };
      scan.add(chunk, (c, blocks) => visit(baseline.channels[c], blocks));
    }
    done += share;
  }
  for (const { peaks } of baseline.tracks) peaks.finish();
  baseline.fit();
  return baseline;
}
