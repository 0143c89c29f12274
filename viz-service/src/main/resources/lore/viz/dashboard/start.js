// The form that starts a run, or a job that only cleans records or names.
import { get, post, runPath } from "./api.js";
import { field, fill, h, later, notice, problem, row, select } from "./dom.js";
import { evidenceStep, rangesStep, rastersStep, recordsStep } from "./inputs.js";

/** @type {Record<string, string>} */
const JOBS = {
  run: "Give records their new names after a split",
  screen: "Screen records for errors",
  names: "Clean and match names",
};

export const startPage = () => h("section", { className: "narrow" }, row(h("h1", {}, "New run")), later(form));

async function form() {
  /** @type {[{ jobs: string[], terms: string[] }, import("./api.js").Run[]]} */
  const [{ jobs, terms }, runs] = await Promise.all([get("dashboard/choices"), get("runs?limit=1000")]);
  const job = select(jobs.filter((name) => name in JOBS).map((name) => [name, String(JOBS[name])]));
  const name = h("input", { required: true, maxLength: 100 });
  const [taken, outcome] = [h("div", {}), h("div", {})];
  const isSplit = () => job.value === "run";
  const forAll = [recordsStep(terms, isSplit), otherSettings()];
  const forSplit = [rangesStep(), evidenceStep(), rastersStep(), resultsStep()];
  const submit = h("button", { className: "primary" }, "Start");
  const element = h(
    "form",
    { className: "steps" },
    field("Job", job),
    field("Name of the run", name),
    taken,
    ...[...forAll.slice(0, 1), ...forSplit, ...forAll.slice(1)].map((step) => step.element),
    outcome,
    row(submit),
  );

  job.onchange = () =>
    element.querySelectorAll(".for-split").forEach((part) => part.toggleAttribute("hidden", !isSplit()));
  name.oninput = () =>
    fill(
      taken,
      runs.some(({ run }) => run === name.value.trim()) &&
        notice(
          "There is a run of this name. Starting makes a new revision of it, from this form and its saved reviews.",
        ),
    );
  element.onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    fill(outcome);
    try {
      const request = { job: job.value, settings: { "run-tag": [name.value.trim()] }, files: {} };
      for (const step of [...forAll.slice(0, 1), ...(isSplit() ? forSplit : []), ...forAll.slice(1)]) {
        const { settings, files } = await step.request();
        Object.assign(request.settings, settings);
        Object.assign(request.files, files);
      }
      /** @type {{ run: string }} */
      const { run } = await post("runs", request);
      location.hash = `#/${runPath(run)}`;
    } catch (fault) {
      fill(outcome, problem(fault));
      submit.disabled = false;
    }
  };
  return [element];
}

/** @returns {import("./inputs.js").Step} */
function resultsStep() {
  const formats = Object.entries({ gpkg: "GeoPackage", parquet: "GeoParquet", dwca: "Darwin Core Archive" }).map(
    ([value, label]) => ({ label, box: h("input", { type: "checkbox", value }) }),
  );
  const extras = Object.entries({ habitat: "Habitat models", richness: "Richness and range size" }).map(
    ([value, label]) => ({ label, box: h("input", { type: "checkbox", value }) }),
  );
  const tickBoxes = (/** @type {typeof formats} */ choices) =>
    choices.map(({ label, box }) => h("label", { className: "check" }, box, label));
  const ticked = (/** @type {typeof formats} */ choices) =>
    choices.filter(({ box }) => box.checked).map(({ box }) => box.value);
  const numbers = {
    "confidence-threshold": h("input", { type: "number", min: "0", max: "1", step: "any", placeholder: "0.8" }),
    "generalize-km": h("input", { type: "number", min: "0.1", max: "1000", step: "any", placeholder: "10" }),
  };
  return {
    element: h(
      "fieldset",
      { className: "for-split" },
      h("legend", {}, "Results (optional)"),
      row("Also write", ...tickBoxes(formats)),
      row("Also map", ...tickBoxes(extras)),
      field("Mark the model's choices as doubtful below this probability", numbers["confidence-threshold"]),
      field("For sensitive taxa, blur all positions to a grid of this many kilometres", numbers["generalize-km"]),
    ),
    async request() {
      const given = Object.entries(numbers)
        .filter(([, input]) => input.value)
        .map(([name, input]) => [name, [input.value]]);
      return {
        files: {},
        settings: {
          ...Object.fromEntries(given),
          ...Object.fromEntries(ticked(extras).map((flag) => [flag, ["true"]])),
          export: ticked(formats),
        },
      };
    },
  };
}

/** @returns {import("./inputs.js").Step} */
function otherSettings() {
  const text = h("textarea", { rows: 2, spellcheck: false, placeholder: "seed: 7" });
  return {
    element: h(
      "fieldset",
      {},
      h("legend", {}, "Other settings (optional)"),
      field("Any flag of the command line, one a line, as name: value", text),
    ),
    async request() {
      /** @type {Map<string, string[]>} */
      const settings = new Map();
      for (const line of text.value
        .split("\n")
        .map((one) => one.trim())
        .filter(Boolean)) {
        const [, name = line, value] = /^(?:--)?([\w-]+)\s*[:=]?\s*(.*)$/.exec(line) ?? [];
        settings.set(name, [...(settings.get(name) ?? []), value || "true"]);
      }
      return { files: {}, settings: Object.fromEntries(settings) };
    },
  };
}
