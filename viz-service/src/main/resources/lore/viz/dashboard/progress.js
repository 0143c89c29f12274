// How a revision stands: its state, its stages, and what went wrong.
import { duration, h, muted, notice, number, problem, row } from "./dom.js";

/** @typedef {import("./api.js").Revision} Revision */

/** @param {Revision} revision */
export const isUnderWay = ({ state }) => state === "queued" || state === "running";

/** @param {Revision} revision */
export const stateBadge = ({ state }) => h("span", { className: `state ${state}` }, state);

/** @param {Revision} revision */
export const timeTaken = ({ created, finished }) =>
  finished ? duration((Date.parse(finished) - Date.parse(created)) / 1000) : "";

/** In a few words. @param {Revision} revision */
export function whatNow(revision) {
  if (revision.failure) return revision.failure.message;
  if (revision.hold) return revision.hold;
  if (revision.state === "queued") return "Waiting its turn";
  if (revision.state !== "running") return "";
  return revision.activity?.what ?? revision.stages.findLast((stage) => !stage.done)?.stage ?? "Working";
}

/** @param {Revision} revision */
export function progress(revision) {
  // A stage that was not asked for is done in no time.
  const worked = revision.stages.filter((stage) => !stage.done || stage.skipped || stage.seconds >= 0.05);
  const stages = h("ol", { className: "stages" }, ...worked.map((stage) => stageItem(stage, revision)));
  if (["succeeded", "held", "rejected"].includes(revision.state)) {
    return [h("details", {}, h("summary", {}, "Time taken by each stage"), stages)];
  }
  const remedy = revision.failure?.badInput
    ? "Mend the input, and start the run again under the same name."
    : "This is not a fault in your files, so a retry may help.";
  return [
    stages,
    isUnderWay(revision) && activity(revision),
    revision.failure && problem(`Revision ${revision.revision} failed. ${revision.failure.message}`),
    revision.failure && muted(remedy),
  ];
}

/** Never folded away, since any of them may bear on the result. @param {Revision} revision */
export const warnings = (revision) => [...new Set(revision.stages.flatMap((stage) => stage.warnings))].map(notice);

/** @param {import("./api.js").Stage} stage @param {Revision} revision */
function stageItem({ stage, done, skipped, seconds }, revision) {
  const outcome = !done ? (isUnderWay(revision) ? "running" : "stopped") : skipped ? "unchanged" : duration(seconds);
  return h("li", { className: done ? "" : "current" }, `${stage} `, muted(outcome));
}

/** @param {Revision} revision */
function activity(revision) {
  const { done = 0, total = 0, unit = "" } = revision.activity ?? {};
  const amount = (/** @type {number} */ value) => number(unit === "bytes" ? Math.round(value / 1e6) : value);
  return row(
    h("progress", { ...(total > 0 && { value: done, max: total }), "aria-label": "Progress" }),
    whatNow(revision),
    total > 0 && muted(`${amount(done)} of ${amount(total)} ${unit === "bytes" ? "MB" : unit}`),
  );
}
