import { byId, clipped, colourKey, el, patch } from "../dom.js";
import { clock, percent } from "../format.js";
import { clamp } from "../numbers.js";
import { labelColour } from "../palette.js";
import { themeColour } from "../theme.js";
import { labelSpans, laneRows } from "./lane-rows.js";
import { hatch, noSeries, px, strip } from "./strip.js";

/** @import { Cell, RecordingDetail, Score, Timeline } from "../types.js" */
/** @import { Row } from "./lane-rows.js" */
/** @import { Surface } from "./strip.js" */
/** @import { Viewport } from "./viewport.js" */

/** In rem; --axis in monitor.css. */
const AXIS = 1.7;

/** One row for each classifier, coloured by label and shaded by confidence, under the true label. */
export class Lanes {
  /** @type {Row[]} */
  #rows = [];
  #plot = strip(byId("lanes"), { axis: AXIS, paint: (surface) => this.#paint(surface) });

  /** @param {RecordingDetail} detail @param {Timeline} timeline @param {Score[]} scores */
  update(detail, timeline, scores) {
    const hasTruth = scores.some((score) => score.labelled > 0);
    this.#rows = laneRows(detail, timeline);
    // The row stays through stretches without labels, so that the plots keep their height.
    if (hasTruth && !this.#rows[0]?.isTruth) {
      this.#rows.unshift({ name: "True label", isTruth: true, cells: [] });
    }
    byId("strips").style.setProperty("--lanes", String(Math.max(1, this.#rows.length)));
    patch(byId("lane-names"), ...this.#rows.map((row) => nameOf(row, scores)));
    const cells = this.#rows.flatMap((row) => row.cells);
    const labels = [...new Set(cells.flatMap((cell) => cell.label ?? []))].sort();
    /** @param {string} style @param {string} text */
    const key = (style, text) => el("span.key", {}, el(`span.swatch.${style}`), text);
    patch(
      byId("legend"),
      ...labels.map((label) => colourKey(label, labelColour(label))),
      labels.length > 0 && key("confidence", "Fainter is less confident"),
      key("skipped", "Gap or skipped window"),
      cells.some((cell) => cell.unfamiliar !== null) && key("unfamiliar", "Unfamiliar signal"),
    );
  }

  /** @param {Viewport} viewport @param {number | null} pointed the time under the pointer */
  draw({ from, to }, pointed) {
    this.#plot.draw(noSeries(from, to), from, to);
    const values = this.#rows.map(({ cells }) =>
      pointed === null
        ? cells.findLast((cell) => cell.start < to && cell.end > from)
        : cells.find((cell) => cell.start <= pointed && pointed < cell.end),
    );
    patch(
      byId("lane-values"),
      ...values.map((cell, i) => (cell ? valueOf(cell) : whyEmpty(this.#rows[i], from))),
    );
  }

  /** @param {Surface} surface */
  #paint(surface) {
    const { pen, top, width, height } = surface;
    const pitch = height / Math.max(1, this.#rows.length);
    if (this.#rows.length === 0) {
      pen.fillStyle = themeColour("muted");
      pen.textAlign = "center";
      pen.fillText("No predictions yet", width / 2, top + height / 2);
    }
    this.#rows.forEach((row, i) => {
      const lane = {
        top: Math.round(top + i * pitch + px(0.14)),
        height: Math.round(pitch - px(0.28)),
      };
      paintLane({ ...surface, ...lane }, row);
    });
  }
}

/** @param {Surface} lane @param {Row} row */
function paintLane({ pen, x, top, width, height }, { cells }) {
  pen.save();
  pen.beginPath();
  pen.roundRect(0, top, width, height, px(0.3));
  pen.clip();
  pen.fillStyle = themeColour("sunken");
  pen.fill();
  for (const { start, end, label, score } of cells) {
    if (label === null) continue;
    const left = Math.round(x(start));
    pen.globalAlpha = score === null ? 1 : clamp(0.2 + (0.8 * (score - 0.35)) / 0.65, 0.2, 1);
    pen.fillStyle = labelColour(label);
    pen.fillRect(left, top, Math.max(1, Math.round(x(end)) - left), height);
  }
  pen.globalAlpha = 1;
  for (const { start, end, label } of labelSpans(cells)) {
    if (label === null) hatch(pen, x(start), top, x(end), top + height);
    else drawLabel(pen, label, Math.max(0, x(start)), Math.min(width, x(end)), top + height / 2);
  }
  pen.fillStyle = themeColour("bad");
  for (const { start, end, unfamiliar } of cells) {
    if (unfamiliar === null) continue;
    const left = Math.round(x(start));
    pen.fillRect(left, top + height - px(0.25), Math.max(1, Math.round(x(end)) - left), px(0.25));
  }
  pen.restore();
}

/**
 * Writes the label where it fits, so that colour is not the only cue.
 * @param {CanvasRenderingContext2D} pen @param {string} label
 * @param {number} left @param {number} right @param {number} middle
 */
function drawLabel(pen, label, left, right, middle) {
  const width = pen.measureText(label).width + px(0.7);
  if (width + px(0.6) > right - left) return;
  pen.fillStyle = "rgb(255 255 255 / 78%)";
  pen.beginPath();
  pen.roundRect(left + px(0.3), middle - px(0.6), width, px(1.2), px(0.25));
  pen.fill();
  pen.fillStyle = "#16202c";
  pen.fillText(label, left + px(0.65), middle + px(0.04));
}

/** @param {Row} row @param {Score[]} scores each classifier's oldest model first */
function nameOf({ name, isTruth }, scores) {
  const accuracy = isTruth
    ? null
    : (scores.findLast((s) => s.classifier === name)?.accuracy ?? null);
  const note = isTruth ? "Accuracy" : accuracy !== null && percent(accuracy);
  return el(
    "div",
    {},
    clipped(name, isTruth ? "span" : "strong"),
    note && el("span.hint", { title: "Accuracy so far" }, note),
  );
}

/** Says why a lane that has not reached the screen is empty. @param {Row} row @param {number} from */
function whyEmpty({ end = Infinity }, from) {
  return el("div.hint", {}, end <= from && clipped(`None since ${clock(end)}`));
}

/** @param {Cell} cell */
function valueOf(cell) {
  const why = { title: cell.unfamiliar ?? "" };
  if (cell.label === null) return el("div.hint", why, clipped(`Skipped: ${cell.problem}`));
  return el(
    "div",
    why,
    colourKey(cell.label, labelColour(cell.label)),
    cell.score !== null && el("span.hint", { title: "Confidence" }, cell.score.toFixed(2)),
  );
}
