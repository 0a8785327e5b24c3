// Colours for labels and classifiers.

import { themeColour } from "./theme.js";

/** Okabe and Ito's colours, then Paul Tol's, all chosen for colour-blind readers. */
const COLOURS = [
  "#56b4e9",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#d55e00",
  "#0072b2",
  "#f0e442",
  "#999933",
  "#aa4499",
  "#44aa99",
  "#cc6677",
  "#ddcc77",
];

/** @type {Map<string, number>} */
const places = new Map();

/** Fixes the order of colours, so that every screen shows a label alike. @param {string[]} labels */
export function reserveColours(labels) {
  for (const label of [...labels].sort()) labelColour(label);
}

/** @param {string} label */
export function labelColour(label) {
  if (label === "unsure") return themeColour("neutral");
  const place = places.get(label) ?? places.size;
  places.set(label, place);
  return seriesColour(place);
}

/** @param {number} index */
export const seriesColour = (index) => COLOURS[index % COLOURS.length];
