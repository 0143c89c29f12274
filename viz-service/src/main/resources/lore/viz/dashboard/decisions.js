// What a person decides about a run: on a held revision, on going back to an earlier one, and on its sensitivity.
import { post, remove, revisionPath, runPath } from "./api.js";
import { changedRecords } from "./changes.js";
import { action, h, muted, row } from "./dom.js";
import { warnings } from "./progress.js";

/** @typedef {import("./api.js").Revision} Revision */

/** @param {Revision} held @param {AbortSignal} signal @param {() => void} refresh */
export function heldRevision(held, signal, refresh) {
  const decide = (/** @type {string} */ decision) => post(`${revisionPath(held)}/${decision}`).then(refresh);
  return h(
    "div",
    { className: "held-revision" },
    h("h2", {}, `Revision ${held.revision} is held`),
    h("p", {}, `${held.hold} It came from: ${held.cause}. Nothing of it is published until you approve it.`),
    ...warnings(held),
    row(
      action("Approve", () => decide("approve"), `Publish revision ${held.revision}? ${held.hold}`),
      action("Reject", () => decide("reject")),
    ),
    "changes.csv" in held.artifacts &&
      h("details", {}, h("summary", {}, "What it would change"), ...changedRecords(held, signal)),
  );
}

/** A run folder does not keep an earlier revision's inputs. @param {Revision} earlier */
export const goBack = (earlier) =>
  earlier.service !== "local" &&
  action(
    "Go back to this revision",
    () => post(`${revisionPath(earlier)}/restore`).then(() => (location.hash = `#/${runPath(earlier.run)}`)),
    `Publish the records and settings of revision ${earlier.revision} again, as a new revision?`,
  );

/** @param {import("./api.js").Run} run @param {() => void} changed */
export function sensitivity({ run, sensitivity: { km, taxa } }, changed) {
  const whose = taxa.length ? taxa.join(", ") : "all taxa";
  return (
    km > 0 &&
    row(
      muted(
        `This run is sensitive: the read-only token sees ${whose} at ${km} km, whatever a later revision asks for.`,
      ),
      action(
        "Reset",
        () => remove(`${runPath(run)}/sensitivity`).then(changed),
        "Keep only the blurring of the published revision? If it has none, the read-only token will see every exact position, in all revisions.",
        "link",
      ),
    )
  );
}
