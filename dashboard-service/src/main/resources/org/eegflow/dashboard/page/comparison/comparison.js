import { csvAddress } from "../api.js";
import { byId, el, patch } from "../dom.js";
import { percent, shortId } from "../format.js";
import { seriesColour } from "../palette.js";
import { linkTo } from "../route.js";
import { matrix } from "../table.js";
import { scoreTable } from "./score-table.js";
import { Trend } from "./trend.js";

/** @import { Agreement, Comparison, Recording, Score } from "../types.js" */

/** @typedef {Score & { name: string, colour: string }} Entry */

/** The classifiers side by side, on one recording or on all. */
export class ComparisonView {
  #trend = new Trend();

  /** @param {Recording | null} recording null for all @param {Comparison} comparison */
  show(recording, { scores, agreement }) {
    const entries = scores.map((score, i) => {
      const shared = scores.some(
        (other) => other !== score && other.classifier === score.classifier,
      );
      const name = shared ? `${score.classifier} (${shortId(score.model)})` : score.classifier;
      return { ...score, name, colour: seriesColour(i) };
    });
    const labelled = entries.filter((entry) => entry.labelled > 0);
    const other = recording ? "Compare on all recordings" : "Compare on one recording";
    patch(
      byId("scores"),
      el(
        "div.card-top",
        {},
        el("h1", {}, recording?.recording ?? "All recordings"),
        el("a", { href: linkTo({ all: recording !== null }) }, other),
        el("a", { href: csvAddress(recording), download: "predictions.csv" }, "Download CSV"),
      ),
      el("p.hint", {}, explanation(entries)),
      entries.length > 0 && scoreTable(entries),
    );
    byId("agreement").hidden = agreement.length === 0;
    byId("confusions").hidden = labelled.length === 0;
    patch(byId("agreement"), ...agreementCard(agreement));
    patch(
      byId("confusions"),
      el("h2", {}, "Confusion"),
      el("p.hint", {}, "Windows by true label (rows) and predicted label (columns)."),
      el("div.matrices", {}, ...labelled.map(confusion)),
    );
    this.#trend.show(labelled.filter((entry) => entry.trend.length > 1));
  }
}

/** @param {Entry[]} entries */
function explanation(entries) {
  if (entries.length === 0) {
    return "No predictions yet. They come once a model is deployed and its first window is full.";
  }
  if (entries.every((entry) => entry.labelled === 0)) {
    return "No true labels are known, so there is no accuracy. Agreement shows where classifiers differ.";
  }
  return entries.some((entry) => ["recording", "subject"].includes(entry.training))
    ? "The model was trained on some of this data, so expect less from it on new subjects."
    : "Scores count the windows that have both a true label and a prediction.";
}

/** @param {Agreement[]} pairs */
function agreementCard(pairs) {
  const names = [...new Set(pairs.flatMap((pair) => [pair.first, pair.second]))].sort();
  const shares = matrix(names, names, (row, column) => {
    const pair = pairs.find(
      ({ first, second }) =>
        (first === row && second === column) || (first === column && second === row),
    );
    return { text: percent(pair?.share ?? null), share: pair?.share ?? 0 };
  });
  const hint = "The share of time in which two classifiers give the same label.";
  return [el("h2", {}, "Agreement"), el("p.hint", {}, hint), shares];
}

/** @param {Entry} entry */
function confusion({ name, confusion: cells }) {
  const truths = [...new Set(cells.map((cell) => cell.trueLabel))].sort();
  const labels = [...new Set([...truths, ...cells.map((cell) => cell.label).sort()])];
  const counts = matrix(truths, labels, (truth, label) => {
    const row = cells.filter((cell) => cell.trueLabel === truth);
    const windows = row.find((cell) => cell.label === label)?.count ?? 0;
    return {
      text: String(windows),
      share: windows / row.reduce((sum, cell) => sum + cell.count, 0),
    };
  });
  return el("div", { "--columns": String(labels.length) }, el("h3.clip", {}, name), counts);
}
