import { colourKey, el } from "../dom.js";
import { count, delay, percent } from "../format.js";
import { table } from "../table.js";
import { trainingBadge } from "../training.js";

/** @import { Entry } from "./comparison.js" */
/** @import { Column } from "../table.js" */

/** @type {Column<Entry>[]} */
const ACCURACY = [
  {
    title: "Accuracy",
    cell: ({ accuracy, colour }) =>
      el(
        "div.meter",
        { "--share": percent(accuracy ?? 0, 1), "--colour": colour },
        el("span", {}, percent(accuracy, 1)),
      ),
  },
  { title: "Balanced", number: true, cell: (entry) => percent(entry.balancedAccuracy, 1) },
  { title: "Labelled", number: true, cell: (entry) => count(entry.labelled) },
];

/** The table of scores, with one row for each classifier. @param {Entry[]} entries */
export function scoreTable(entries) {
  /** @type {Column<Entry>[]} */
  const columns = [
    { title: "Classifier", cell: (entry) => colourKey(entry.name, entry.colour) },
    ...(entries.some((entry) => entry.labelled > 0) ? ACCURACY : []),
    { title: "Windows", number: true, cell: (entry) => count(entry.windows) },
    { title: "Skipped", number: true, cell: (entry) => count(entry.skipped) },
    { title: "Median latency", number: true, cell: (entry) => delay(entry.latency?.median) },
    { title: "p99", number: true, cell: (entry) => delay(entry.latency?.p99) },
    { title: "Training data", cell: (entry) => trainingBadge(entry.training) },
  ];
  return table(columns, entries);
}
