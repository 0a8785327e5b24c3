// The slider under the plots, which stands for the whole recording.

import { byId, patch } from "../dom.js";
import { clock } from "../format.js";

/** @import { RecordingDetail } from "../types.js" */
/** @import { Viewport } from "./viewport.js" */

export const slider = /** @type {HTMLInputElement} */ (byId("scrub"));

/** Marks the gaps on the slider's track. @param {RecordingDetail} detail */
export function showGaps({ summary: { start, end }, gaps }) {
  /** @param {number} time */
  const place = (time) => (100 * (time - start)) / Math.max(end - start, 1e-9);
  const stops = gaps.slice(-100).map((gap) => {
    const left = place(gap.start).toFixed(1);
    const right = Math.max(place(gap.start + gap.duration), place(gap.start) + 0.4).toFixed(1);
    return `var(--line) 0 ${left}%, var(--warn) 0 ${right}%, `;
  });
  slider.style.setProperty(
    "--track",
    `linear-gradient(to right, ${stops.join("")}var(--line) 0 100%)`,
  );
  patch(byId("length"), `of ${clock(end)}`);
}

/** @param {Viewport} viewport @param {number} end of the recording */
export function showPosition({ from, to, limits }, end) {
  const text = `${clock(from)} – ${clock(Math.min(to, end))}`;
  // If the whole recording fits on screen, the handle stays at the right end.
  slider.min = String(Math.min(limits.first, limits.last - 1e-3));
  slider.max = String(limits.last);
  slider.value = String(to);
  slider.ariaValueText = text;
  patch(byId("position"), text);
}
