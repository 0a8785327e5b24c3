// The stages as cards in a column for each kind, joined by curves.

import { badge, byId, clipped, el, patch } from "../dom.js";
import { count, perSecond } from "../format.js";

/** @import { Stage } from "../types.js" */

const COLUMNS = {
  samples: "Samples",
  windows: "Windows",
  features: "Features",
  classifiers: "Classifiers",
  episodes: "Episodes",
};
const STATES = /** @type {const} */ ({
  running: ["Running", "good"],
  idle: ["Idle", ""],
  stalled: ["Stalled", "bad"],
  unhosted: ["No service", "bad"],
});

/** @param {Stage[]} stages */
export function showGraph(stages) {
  const rows = rowsOf(stages);
  const detects = stages.some((stage) => stage.kind === "episodes");
  const titles = Object.values(COLUMNS).slice(0, detects ? undefined : -1);
  const headings = titles.map((title) => el("h2", {}, title));
  byId("stages").style.setProperty("--kinds", String(titles.length));
  const cards = stages.map((stage) => {
    const element = card(stage);
    element.style.gridColumn = String(Object.keys(COLUMNS).indexOf(stage.kind) + 1);
    element.style.gridRow = rows.get(stage) ?? "";
    return element;
  });
  patch(byId("stages"), ...headings, ...cards);
  drawEdges(stages);
}

/** Each stage spans the grid rows of the stages that it feeds. @param {Stage[]} stages */
function rowsOf(stages) {
  /** @type {Map<Stage, string>} */
  const rows = new Map();
  let next = 2;
  /** @param {Stage} stage */
  const place = (stage) => {
    const first = next;
    stages.filter((other) => other.upstream === stage.id).forEach(place);
    next = Math.max(next, first + 1);
    rows.set(stage, `${first} / ${next}`);
  };
  stages.filter((stage) => stage.upstream === null).forEach(place);
  return rows;
}

/** @param {Stage} stage */
function card({ name, type, state, rate, lag, deadLetters }) {
  /** @param {string} title @param {string} value @param {boolean} alarm */
  const figure = (title, value, alarm = false) =>
    el(alarm ? "div.alarm" : "div", {}, el("dt", {}, title), el("dd", {}, value));
  const [word, tone] = STATES[state];
  return el(
    `div.stage.${state}`,
    {},
    el("div.stage-top", {}, clipped(name, "h3"), clipped(type, "span.hint"), badge(word, tone)),
    el(
      "dl.figures",
      {},
      figure("Rate", perSecond(rate)),
      figure("Lag", count(lag), tone === "bad" && Boolean(lag)),
      figure("Dead letters", count(deadLetters), deadLetters > 0),
    ),
  );
}

/** @param {Stage[]} stages in the order of their cards */
function drawEdges(stages) {
  const cards = /** @type {HTMLElement[]} */ ([...byId("stages").querySelectorAll(".stage")]);
  /** @param {HTMLElement} box */
  const middle = (box) => box.offsetTop + box.offsetHeight / 2;
  const edges = stages.flatMap((stage, i) =>
    cards
      .filter((_, source) => stage.upstream === stages[source].id)
      .map((source) => {
        const [x1, y1] = [source.offsetLeft + source.offsetWidth, middle(source)];
        const [x2, y2] = [cards[i].offsetLeft, middle(cards[i])];
        const bend = (x1 + x2) / 2;
        const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
        path.setAttribute("class", stage.state);
        path.setAttribute("d", `M${x1} ${y1}C${bend} ${y1} ${bend} ${y2} ${x2} ${y2}`);
        return path;
      }),
  );
  patch(byId("edges"), ...edges);
}
