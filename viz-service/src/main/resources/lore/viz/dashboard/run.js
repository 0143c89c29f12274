// One run: how its latest revision stands, and the tabs that show a finished one.
import { get, post, repeat, runPath } from "./api.js";
import { changesTab } from "./changes.js";
import { goBack, heldRevision, sensitivity } from "./decisions.js";
import { button, empty, fill, h, load, muted, notice, problem, row } from "./dom.js";
import { downloadsTab } from "./downloads.js";
import { figuresTab } from "./figures.js";
import { mapTab } from "./map-tab.js";
import { isUnderWay, progress, stateBadge, warnings } from "./progress.js";
import { reviewTab } from "./review.js";

/** @typedef {import("./api.js").Revision} Revision */

/** Each is offered when the revision has a file that it shows. */
const TABS = [
  { name: "map", label: "Map", needs: /^changes\.csv$/, show: mapTab },
  { name: "review", label: "Review", needs: /^review\.csv$/, show: reviewTab },
  { name: "changes", label: "Changes", needs: /^changes\.csv$/, show: changesTab },
  { name: "figures", label: "Validation and figures", needs: /\.png$/, show: figuresTab },
  { name: "downloads", label: "Downloads", needs: /./, show: downloadsTab },
];

/** @param {string} run @param {string | undefined} tab @param {URLSearchParams} query @param {AbortSignal} signal */
export function runPage(run, tab, query, signal) {
  const state = h("span", { role: "status" });
  const cancel = Object.assign(
    button("Cancel", () => act("cancel"), "end"),
    { hidden: true },
  );
  const retry = Object.assign(
    button("Retry", () => act("retry"), "end primary"),
    { hidden: true },
  );
  const [trouble, refusal, results] = [h("div", {}), h("div", {}), h("div", {})];
  const [blurring, hold] = [h("div", {}), h("div", {})];
  const status = h("div", {}, muted("Loading…"));
  let seen = "";
  let shown = "";
  let tabLifetime = new AbortController();
  signal.addEventListener("abort", () => tabLifetime.abort());

  /** @param {string} action */
  async function act(action) {
    fill(refusal, await post(`${runPath(run)}/${action}`).then(() => null, problem));
    refresh();
  }

  /** @param {Revision} latest */
  function showStatus(latest) {
    if (state.dataset.of !== `${latest.revision} ${latest.state}`) {
      fill(state, stateBadge(latest), muted(` revision ${latest.revision}`)).dataset.of =
        `${latest.revision} ${latest.state}`;
    }
    fill(status, ...progress(latest));
    cancel.hidden = !isUnderWay(latest);
    retry.hidden = latest.state !== "failed" && latest.state !== "cancelled";
  }

  /** @param {Revision[]} history */
  function showHold(history) {
    const held = history.find((revision) => revision.state === "held");
    if (hold.dataset.of === String(held?.revision)) return;
    fill(hold, held && heldRevision(held, signal, refresh)).dataset.of = String(held?.revision);
  }

  /** @param {import("./api.js").Run} summary */
  function showSensitivity(summary) {
    if (blurring.dataset.of === JSON.stringify(summary.sensitivity)) return;
    fill(blurring, sensitivity(summary, refresh)).dataset.of = JSON.stringify(summary.sensitivity);
  }

  /** @param {Revision[]} history */
  function showResults(history) {
    const finished = history.filter((revision) => revision.state === "succeeded");
    const revision = finished.find((one) => String(one.revision) === query.get("revision")) ?? finished[0];
    const key = `${revision?.revision} ${revision?.finished} ${finished.length} ${blurring.dataset.of}`;
    if (key === shown) return;
    shown = key;
    tabLifetime.abort();
    tabLifetime = new AbortController();
    if (revision)
      fill(
        results,
        ...tabs({ revision, history, query, signal: tabLifetime.signal, refresh }, tab, revision === finished[0]),
      );
    else fill(results, empty("Results will show here when the run has finished."));
  }

  const refresh = repeat(signal, async () => {
    try {
      /** @type {[[Revision, ...Revision[]], import("./api.js").Run]} */
      const [history, summary] = await Promise.all([
        get(`${runPath(run)}/revisions`, signal),
        get(runPath(run), signal),
      ]);
      fill(trouble);
      if (JSON.stringify(history[0]) !== seen) showStatus(history[0]);
      seen = JSON.stringify(history[0]);
      showSensitivity(summary);
      showHold(history);
      showResults(history);
      return history.some(isUnderWay) ? 0.7 : 5;
    } catch (fault) {
      fill(trouble, problem(fault, refresh));
      if (!seen) fill(status);
      return 5;
    }
  });
  return h(
    "section",
    {},
    row(h("h1", {}, run), state, cancel, retry),
    trouble,
    refusal,
    status,
    blurring,
    hold,
    results,
  );
}

/** @param {import("./api.js").Tab} context @param {string | undefined} wanted @param {boolean} newest */
function tabs(context, wanted, newest) {
  const { revision } = context;
  const offered = TABS.filter(
    ({ name, needs }) =>
      (newest || name !== "review") && Object.keys(revision.artifacts).some((path) => needs.test(path)),
  );
  const open = offered.find(({ name }) => name === wanted) ?? offered[0];
  const links = offered.map((tab) =>
    h(
      "a",
      {
        href: `#/${runPath(revision.run)}/${tab.name}${newest ? "" : `?revision=${revision.revision}`}`,
        ...(tab === open && { "aria-current": "page" }),
      },
      tab.label,
    ),
  );
  const older = notice(`This is revision ${revision.revision}, an earlier one. `);
  older.append(h("a", { href: `#/${runPath(revision.run)}` }, "Show the newest"));
  const content = h("div", {});
  if (open) void load(content, () => open.show(context));
  return [
    !newest && older,
    !newest && goBack(revision),
    ...warnings(revision),
    h("nav", { className: "tabs", "aria-label": "Results" }, ...links),
    content,
  ];
}
