// The pipeline view: the graph of stages, the deployed models and the newest dead letters.

import { byId, code, el, patch } from "../dom.js";
import { counted, localTime, shortId } from "../format.js";
import { table } from "../table.js";
import { showGraph } from "./graph.js";

/** @import { DeadLetter, Model, Pipeline } from "../types.js" */
/** @import { Column } from "../table.js" */

/** @type {Column<Model>[]} */
const MODEL_COLUMNS = [
  { title: "Model", cell: (model) => model.name },
  { title: "Deployed as", cell: (model) => model.deployedAs ?? "Unnamed" },
  { title: "Id", cell: (model) => code(shortId(model.id)) },
  { title: "For", cell: (model) => (model.subject ? `Subject ${model.subject}` : "Any subject") },
  { title: "Classifiers", cell: (model) => model.classifiers.join(", ") },
  { title: "Labels", cell: (model) => model.classes.join(", ") },
  {
    title: "Trained on",
    cell: ({ trainingRecordings, trainingSubjects }) =>
      counted(trainingRecordings, "recording") +
      (trainingSubjects > 0 ? ` of ${counted(trainingSubjects, "subject")}` : ""),
  },
  { title: "Deployed", cell: (model) => localTime(model.deployedAt) },
];

/** @type {Column<DeadLetter>[]} */
const LETTER_COLUMNS = [
  { title: "Stage", cell: (letter) => letter.stage },
  { title: "Recording", cell: (letter) => letter.recording },
  { title: "Reason", cell: (letter) => letter.reason },
  { title: "Time", cell: (letter) => localTime(letter.time) },
];

/** @param {Pipeline} pipeline */
export function showPipeline({ stages, models, deadLetters: { total, newest }, kafka }) {
  showGraph(stages);
  patch(
    byId("models"),
    el("h2", {}, "Deployed models"),
    models.length > 0 ? table(MODEL_COLUMNS, models) : el("p.hint", {}, "None."),
  );
  const advice = [
    `${counted(total, "dead letter")}, the newest first. To list them all or send them again, run `,
    code(`eegflow dead-letters --kafka ${kafka.address}`),
  ];
  patch(
    byId("dead-letters"),
    el("h2", {}, "Dead letters"),
    el("p.hint", {}, ...(total > 0 ? advice : ["None. No stage has refused a message."])),
    total > 0 && table(LETTER_COLUMNS, newest),
  );
}
