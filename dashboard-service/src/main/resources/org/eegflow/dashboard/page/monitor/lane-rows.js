// Turns predictions into the rows that the lanes draw.

/** @import { Cell, RecordingDetail, Timeline } from "../types.js" */

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {boolean} isTruth
 * @property {number} [end] of a classifier's latest window
 * @property {Cell[]} cells in order, and not overlapping
 */

/** @param {RecordingDetail} detail @param {Timeline} timeline @returns {Row[]} */
export function laneRows({ summary, lanes }, timeline) {
  const rows = lanes.map(({ classifier, end }) => {
    const cells = timeline.lanes.find((lane) => lane.classifier === classifier)?.cells ?? [];
    return { name: classifier, isTruth: false, end, cells: newestPart(cells) };
  });
  const whole = { ...summary, score: null, problem: null, unfamiliar: null, trueLabel: null };
  const cells = summary.label === null ? knownTruth(timeline) : [whole];
  return cells.length > 0 ? [{ name: "True label", isTruth: true, cells }, ...rows] : rows;
}

/** Trims each window to the part after the end of the window before. @param {Cell[]} cells by their end */
function newestPart(cells) {
  return cells.map((cell, i) => ({ ...cell, start: Math.max(cell.start, cells[i - 1]?.end ?? 0) }));
}

/** The true labels, from the lane in which they cover the most time. @param {Timeline} timeline */
function knownTruth({ lanes }) {
  /** @param {Cell[]} cells */
  const seconds = (cells) => cells.reduce((sum, cell) => sum + cell.end - cell.start, 0);
  return lanes
    .map((lane) => newestPart(lane.cells.filter((cell) => cell.trueLabel !== null)))
    .reduce((best, cells) => (seconds(cells) > seconds(best) ? cells : best), [])
    .map((cell) => ({ ...cell, label: cell.trueLabel }))
    .map((cell) => ({ ...cell, score: null, problem: null, unfamiliar: null }));
}

/** Merges adjacent cells that have the same label. @param {Cell[]} cells */
export function labelSpans(cells) {
  /** @type {Cell[]} */
  const joined = [];
  for (const cell of cells) {
    const last = joined.at(-1);
    if (last && last.label === cell.label && cell.start - last.end < 1e-6) last.end = cell.end;
    else joined.push({ ...cell });
  }
  return joined;
}
