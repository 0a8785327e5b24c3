// Wires the views to the address and to the API.

import { api } from "./api.js";
import { ComparisonView } from "./comparison/comparison.js";
import { byId, el, patch } from "./dom.js";
import { Monitor } from "./monitor/monitor.js";
import { showConnected, showDisconnected, showEmpty } from "./notices.js";
import { reserveColours } from "./palette.js";
import { showPipeline } from "./pipeline/pipeline.js";
import { Poller } from "./poller.js";
import { showRecordings, stepRecording } from "./recording-list.js";
import { VIEWS, currentRoute, linkTo, sameRecording } from "./route.js";
import { startShortcuts } from "./shortcuts.js";
import { startTheme } from "./theme.js";

/** @import { Recording } from "./types.js" */
/** @import { Route } from "./route.js" */

const LISTED = 200;
const views = /** @type {Route["view"][]} */ (Object.keys(VIEWS));
const search = /** @type {HTMLInputElement} */ (byId("search"));
const monitor = new Monitor();
const comparison = new ComparisonView();
const poller = new Poller(refresh, () => (shown ? 1000 : 300));

/** @type {Recording | null} */
let shown = null;

async function refresh() {
  const route = currentRoute();
  showTabs(route);
  const { pipeline, list, recording, scores } = await load(route).catch((error) => {
    showDisconnected(error);
    throw error;
  });
  shown = recording;
  reserveColours(pipeline.models.flatMap((model) => model.classes));
  showConnected(pipeline, route.view === "pipeline" || route.all ? null : shown);
  showRecordings(list, route.all ? null : shown, search.value !== "");

  const visible = route.view === "pipeline" || shown ? route.view : "empty";
  for (const id of [...views, "empty"]) byId(id).hidden = id !== visible;
  byId("sidebar").hidden = visible === "pipeline";
  document.title = visible === "monitor" ? `${shown?.recording} · eegflow` : "eegflow";
  monitor.show(visible === "monitor" ? shown : null, scores.scores);
  if (visible === "comparison") comparison.show(route.all ? null : shown, scores);
  if (visible === "pipeline") showPipeline(pipeline);
  if (visible === "empty") showEmpty(pipeline, route.chosen?.recording);
}

/** @param {Route} route */
async function load(route) {
  const [pipeline, list] = await Promise.all([
    api.pipeline(),
    api.recordings({ search: search.value, limit: LISTED }),
  ]);
  const recording = await choose(route, list.recordings);
  const scores =
    recording && route.view !== "pipeline"
      ? await api.comparison(route.all ? null : recording)
      : { scores: [], agreement: [] };
  return { pipeline, list, recording, scores };
}

/**
 * The recording in the address. Without one the page stays on a live recording, so that a wall screen runs unattended.
 * @param {Route} route @param {Recording[]} listed live ones first
 */
async function choose({ chosen }, listed) {
  const wanted = chosen ?? shown;
  let found = listed.find((recording) => sameRecording(recording, wanted)) ?? null;
  if (wanted && !found) {
    const { recordings } = await api.recordings({ recording: wanted.recording });
    // If the bookmarked run is gone, show the newest run of that recording.
    found = recordings.find((other) => other.run === wanted.run) ?? recordings.at(0) ?? null;
  }
  if (chosen || found?.state === "live" || (found && monitor.paused)) return found;
  return listed.find((recording) => recording.state === "live") ?? found ?? listed.at(0) ?? null;
}

/** @param {Route} route */
function showTabs(route) {
  /** @param {Route["view"]} view */
  const tab = (view) =>
    el(
      "a",
      { href: linkTo({ view }), "aria-current": view === route.view ? "page" : "false" },
      VIEWS[view],
    );
  patch(byId("tabs"), ...views.map(tab));
}

startTheme(() => {
  monitor.repaint();
  poller.now();
});
startShortcuts([
  {
    shown: "1 2 3",
    does: "Monitor, comparison, pipeline",
    keys: Object.fromEntries(
      views.map((view, i) => [i + 1, () => location.assign(linkTo({ view }))]),
    ),
  },
  {
    shown: "J K",
    does: "Next or previous recording",
    keys: { j: () => stepRecording(1), k: () => stepRecording(-1) },
  },
  ...monitor.shortcuts(),
  { shown: "T", does: "Light or dark", keys: { t: () => byId("theme").click() } },
]);
addEventListener("hashchange", () => poller.now());
search.addEventListener("input", () => poller.now());
