// The view and the recording are kept in the address, so that each can be bookmarked.

/** @import { RecordingId } from "./types.js" */

export const VIEWS = { monitor: "Monitor", comparison: "Comparison", pipeline: "Pipeline" };

/**
 * @typedef {object} Route
 * @property {keyof typeof VIEWS} view
 * @property {RecordingId | null} chosen null lets the page pick a live recording
 * @property {boolean} all whether the comparison covers all recordings
 */

/** @returns {Route} */
export function currentRoute() {
  const [path, search] = location.hash.slice(1).split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  const recording = query.get("recording");
  return {
    view: Object.hasOwn(VIEWS, path) ? /** @type {Route["view"]} */ (path) : "monitor",
    chosen: recording === null ? null : { recording, run: query.get("run") ?? "" },
    all: query.has("all"),
  };
}

/** The address of the current route with some parts changed. @param {Partial<Route>} changes */
export function linkTo(changes) {
  const { view, chosen, all } = { ...currentRoute(), ...changes };
  const query = new URLSearchParams(chosen ? { recording: chosen.recording, run: chosen.run } : {});
  if (all && view === "comparison") query.set("all", "1");
  return `#${view}?${query}`.replace(/\?$/, "");
}

/** @param {RecordingId | null} a @param {RecordingId | null} b */
export const sameRecording = (a, b) => a?.recording === b?.recording && a?.run === b?.run;
