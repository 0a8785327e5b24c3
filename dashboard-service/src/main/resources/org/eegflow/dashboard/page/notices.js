// Says what is wrong, and what to do about it.

import { ApiError } from "./api.js";
import { badge, byId, code, el, patch } from "./dom.js";

/** @import { Pipeline, Recording, Stage } from "./types.js" */
/** @import { Child } from "./dom.js" */

/** @type {Record<string, string>} */
const SERVICES = { windows: "ingest", features: "features", classifiers: "classifiers" };

/** @param {string} tone @param {string} title @param {...Child} advice */
const notice = (tone, title, ...advice) =>
  el(`p.notice.${tone}`, {}, el("strong", {}, title), " ", ...advice);

/** @param {unknown} error why the dashboard service gave no answer */
export function showDisconnected(error) {
  const refused = error instanceof ApiError && [401, 403].includes(error.status);
  document.body.classList.add("stale");
  patch(byId("connection"), badge("Disconnected", "bad"));
  patch(
    byId("notices"),
    refused
      ? notice(
          "bad",
          "The dashboard refuses this browser.",
          "Open ",
          code(`${location.origin}${location.pathname}?token=TOKEN`),
          " with the service's current token.",
        )
      : notice(
          "bad",
          "No connection to the dashboard service; what you see is not live.",
          "Check that ",
          code("eegflow up"),
          " or ",
          code("eegflow serve dashboard"),
          " is running. This page reconnects by itself.",
        ),
  );
}

/** @param {Pipeline} pipeline @param {Recording | null} shown */
export function showConnected(pipeline, shown) {
  const { reachable } = pipeline.kafka;
  document.body.classList.toggle("stale", !reachable);
  patch(byId("connection"), reachable ? badge("Connected", "good") : badge("No Kafka", "bad"));
  patch(byId("notices"), ...pipelineNotices(pipeline), shown && refusal(pipeline, shown));
}

/** Why a recording lacks predictions, if a stage has said. @param {Pipeline} pipeline @param {Recording} shown */
function refusal({ deadLetters }, { recording, startedAt }) {
  const letter = deadLetters.newest.find(
    (each) => each.recording === recording && Date.parse(each.time) >= Date.parse(startedAt),
  );
  return (
    letter &&
    notice("warn", `Stage ${letter.stage} wrote a dead letter for this recording.`, letter.reason)
  );
}

/** @param {Pipeline} pipeline @returns {Child[]} */
function pipelineNotices({ kafka, rebuilding, models, stages }) {
  if (!kafka.reachable) {
    const advice = "Check the broker and the network. The dashboard reconnects by itself.";
    return [notice("bad", `Kafka at ${kafka.address} does not answer.`, advice)];
  }
  if (rebuilding) {
    return [notice("", "Catching up.", "The dashboard is reading what the topics hold.")];
  }
  if (models.length === 0) {
    const command = code(`eegflow deploy MODEL --kafka ${kafka.address}`);
    return [notice("", "No model is deployed, so nothing is classified.", "Run ", command)];
  }
  const stalled = stages.filter((stage) => stage.state === "stalled");
  const unhosted = stages.filter((stage) => stage.state === "unhosted");
  const commands = [...new Set(unhosted.map((stage) => SERVICES[stage.kind]))].flatMap(
    (service) => [" ", code(`eegflow serve ${service} --kafka ${kafka.address}`)],
  );
  return [
    unhosted.length > 0 &&
      notice("warn", `No service runs ${names(unhosted)}.`, "Run", ...commands),
    stalled.length > 0 &&
      notice(
        "warn",
        `Stalled: ${names(stalled)}.`,
        "Messages wait and none is taken. Read that service's log, and restart it if it hangs.",
      ),
  ];
}

/** @param {Stage[]} stages */
const names = (stages) => [...new Set(stages.map((stage) => stage.name))].join(", ");

/**
 * Fills the space of a view that has no recording to show.
 * @param {Pipeline} pipeline @param {string | undefined} missing a recording that was asked for
 */
export function showEmpty({ kafka, rebuilding }, missing) {
  /** @param {string} title @param {...Child} lines */
  const say = (title, ...lines) =>
    patch(byId("empty-text"), el("h1", {}, title), ...lines.map((line) => el("p", {}, line)));
  if (rebuilding) {
    say("Reading the topics", "Recordings appear as they are found.");
  } else if (missing !== undefined) {
    say(
      `${missing} is not on the topics`,
      "It has not started, or its messages have expired.",
      el("a", { href: "#monitor" }, "Show a live recording"),
    );
  } else {
    say(
      "Waiting for a recording",
      "It appears here with its first samples. Connect a live source, or replay a file:",
      code(`eegflow replay FILE --kafka ${kafka.address}`),
    );
  }
}
