// The recording's name and facts, above the plots.

import { byId, el, patch } from "../dom.js";
import { clock, counted, elapsed } from "../format.js";
import { stateBadge } from "../recording-list.js";
import { trainingWarning } from "../training.js";

/** @import { EventMark, Recording, Score } from "../types.js" */

/** @param {Recording} summary @param {Score[]} scores */
export function showHeading(summary, scores) {
  const { recording, subject, state, rate, channelCount, gapCount, silentSeconds } = summary;
  const facts = [
    subject !== null && `Subject ${subject}`,
    rate !== null && `${counted(channelCount, "channel")} at ${Number(rate.toFixed(2))} Hz`,
    gapCount > 0 ? counted(gapCount, "gap") : "no gaps",
  ];
  const silence = `No samples for ${elapsed(silentSeconds)}. Check the device and its sender.`;
  patch(
    byId("heading"),
    el("div.title", {}, el("h1", {}, recording), stateBadge(state), trainingWarning(scores)),
    el(
      "p.hint",
      {},
      facts.filter(Boolean).join(" · "),
      state === "stalled" && el("strong.silence", {}, ` · ${silence}`),
    ),
    summary.unfamiliar !== null &&
      el("p.unfamiliar", {}, el("strong", {}, "Unfamiliar signal. "), summary.unfamiliar),
  );
}

/** The canvas cannot be read aloud, so its events are also listed. @param {EventMark[]} events */
export function listEvents(events) {
  const items = events
    .slice(-50)
    .map(({ onset, text }) => el("li", {}, `${clock(onset, 1)} ${text}`));
  patch(byId("events"), ...items);
}
