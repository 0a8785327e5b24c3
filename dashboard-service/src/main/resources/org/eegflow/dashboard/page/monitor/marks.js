// Paints the background of the traces: bad stretches of a channel, gaps and events.

import { themeColour } from "../theme.js";
import { hatch, px } from "./strip.js";

/** @import { RecordingLoader } from "./recording-loader.js" */
/** @import { Surface } from "./strip.js" */
/** @import { EventMark } from "../types.js" */

/** @param {Surface} surface @param {RecordingLoader} loader @param {number} first channel @param {number} rows */
export function paintMarks(surface, { signal, detail, timeline }, first, rows) {
  const { pen, x, top, width, height } = surface;
  pen.fillStyle = themeColour("warn-soft");
  for (const { channel, start, end } of signal.marks) {
    if (channel < first || channel >= first + rows) continue;
    const y = top + ((channel - first) * height) / rows;
    pen.fillRect(x(start), y, x(end) - x(start) + 1, height / rows);
  }
  for (const { start, duration } of detail?.gaps ?? []) {
    const [left, right] = [x(start), x(start + duration)];
    if (right > 0 && left < width) hatch(pen, left, top, Math.max(right, left + 2), top + height);
  }
  if (detail?.channels.length === 0) {
    pen.fillStyle = themeColour("muted");
    pen.textAlign = "center";
    pen.fillText("The samples have expired; the predictions remain.", width / 2, top + height / 2);
  }
  paintEvents(surface, timeline.events);
}

/** @param {Surface} surface @param {EventMark[]} events by onset */
function paintEvents({ pen, x, top, height }, events) {
  const line = Math.round(devicePixelRatio);
  let taken = -Infinity;
  pen.fillStyle = themeColour("event");
  for (const { onset, duration, text } of events) {
    const [left, right] = [x(onset), x(onset + duration)];
    pen.globalAlpha = 0.7;
    pen.fillRect(left, px(0.2), line, top + height - px(0.2));
    pen.globalAlpha = 0.3;
    pen.fillRect(left, top - px(0.2), Math.max(0, right - left - px(0.15)), px(0.2));
    pen.globalAlpha = 1;
    // A long event's name stays at the left edge until the event's end scrolls past.
    const name = text.length > 40 ? `${text.slice(0, 39)}…` : text;
    const room = pen.measureText(name).width + px(0.6);
    const at = Math.max(left, Math.min(0, right - room));
    if (at < taken) continue;
    pen.fillText(name, at + px(0.3), top / 2 - px(0.05));
    taken = at + room;
  }
}
