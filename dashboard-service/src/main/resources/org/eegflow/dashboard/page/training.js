// The warning that a score may be too high, because the model was trained on this data.

import { badge } from "./dom.js";

/** @import { Score } from "./types.js" */

/** @param {Score["training"]} training */
export function trainingBadge(training) {
  if (training === "recording") return badge("Recording was in training", "warn");
  if (training === "subject") return badge("Subject was in training", "warn");
  return training === "no" ? badge("Not in training") : badge("Unknown");
}

/** The most serious warning among the scores, if there is one. @param {Score[]} scores */
export function trainingWarning(scores) {
  const gravest = /** @type {const} */ (["recording", "subject"]).find((kind) =>
    scores.some((score) => score.training === kind),
  );
  return gravest && trainingBadge(gravest);
}
