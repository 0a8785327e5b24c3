// The list of recordings beside the views.

import { badge, byId, clipped, el, patch } from "./dom.js";
import { clock, count, counted, localTime } from "./format.js";
import { linkTo, sameRecording } from "./route.js";

/** @import { Recording, RecordingId, RecordingList } from "./types.js" */

/** @param {Recording["state"]} state */
export function stateBadge(state) {
  if (state === "live") return badge("● Live", "good");
  return state === "stalled" ? badge("Stalled", "warn") : badge("Finished");
}

/** @param {RecordingList} list @param {RecordingId | null} shown @param {boolean} searching */
export function showRecordings({ recordings, total }, shown, searching) {
  const hidden = total - recordings.length;
  patch(
    byId("recordings"),
    ...recordings.map((recording) => entry(recording, sameRecording(recording, shown))),
    total === 0 && el("p.hint", {}, searching ? "Nothing matches." : "None yet."),
    hidden > 0 && el("p.hint", {}, `${count(hidden)} more. Search to find them.`),
  );
}

/** @param {Recording} recording @param {boolean} current */
function entry(recording, current) {
  const { subject, state, end, gapCount, startedAt } = recording;
  const gaps = gapCount > 0 ? `${counted(gapCount, "gap")} · ` : "";
  // The end of a path tells recordings apart; the heading and the tooltip give all of it.
  const name = recording.recording.replace(/^.*[/\\](?=.)/, "");
  return el(
    "a.recording",
    {
      href: linkTo({ chosen: recording, all: false }),
      title: `${recording.recording}, started ${localTime(startedAt)}`,
      "aria-current": String(current),
    },
    el("strong", {}, name),
    subject !== null && clipped(subject, "span.hint"),
    el("div", {}, stateBadge(state), el("span.hint", {}, gaps + clock(end))),
    recording.unfamiliar !== null && el("div", {}, badge("Unfamiliar signal", "bad")),
  );
}

/** Opens the recording after or before the current one. @param {1 | -1} step */
export function stepRecording(step) {
  const links = [...byId("recordings").querySelectorAll("a")];
  const next = links[links.findIndex((link) => link.ariaCurrent === "true") + step];
  next?.click();
  next?.scrollIntoView({ block: "nearest", inline: "nearest" });
}
