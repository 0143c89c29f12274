// The model's held-out scores, and every figure that the run drew.
import { artifact, get, resultsPath } from "./api.js";
import { h, later, notice, percent, table } from "./dom.js";

/**
 * @typedef {{ model: string, records: number, accuracy: number }} Scores
 * @typedef {{ design: string, interior: Scores[], border: Scores[], confirmed: Scores[], weights: Record<string, number>, caveats: string[] }} Evaluation
 */

/** These come first, in this order. */
const CAPTIONS = new Map([
  ["figures/disagreement.png", "Where the records and the range maps disagree"],
  ["figures/reliability.png", "Is the stated confidence borne out? Below the dashed line, the model is too sure."],
  ["figures/importance.png", "What shares out the maps' overlaps and gaps"],
  ["figures/response_curves.png", "Each taxon's probability along the leading features"],
  ["figures/map.png", "The map, for print"],
]);

const TABLES = new Map([
  ["habitat/scores.csv", "Scores of the habitat models"],
  ["richness/spread.csv", "Extent of occurrence and area of occupancy, before and after the split"],
]);

/** @param {import("./api.js").Tab} tab */
export async function figuresTab({ revision, signal }) {
  const paths = [...new Set([...CAPTIONS.keys(), ...Object.keys(revision.artifacts)])];
  const figures = paths
    .filter((path) => path.endsWith(".png") && path in revision.artifacts)
    .map((path) => {
      const caption =
        CAPTIONS.get(path) ??
        path
          .replace(/\.png$/, "")
          .replaceAll("/", ": ")
          .replace(/[-_]/g, " ");
      return h(
        "figure",
        {},
        h("figcaption", {}, caption),
        later(async () => {
          const src = URL.createObjectURL(await (await artifact(revision, path)).blob());
          signal.addEventListener("abort", () => URL.revokeObjectURL(src));
          return [h("img", { src, alt: caption })];
        }),
      );
    });
  const tables = [...TABLES]
    .filter(([path]) => path in revision.artifacts)
    .map(([path, title]) =>
      later(async () => {
        /** @type {import("./api.js").TablePage} */
        const { rows } = await get(`${resultsPath(revision)}/tables/${path}?limit=1000`, signal);
        return [h("details", {}, h("summary", {}, title), table(Object.keys(rows[0] ?? {}), rows.map(Object.values)))];
      }),
    );
  /** @type {Evaluation | { design?: undefined }} */
  const evaluation = await get(`${resultsPath(revision)}/validation`, signal);
  const validation = evaluation.design === undefined ? [] : scores(evaluation);
  return [h("div", { className: "narrow" }, ...validation, ...figures, ...tables)];
}

/** Wilson's 95% interval, rounded outward as in the report. @param {Scores} scores */
function withInterval({ accuracy, records }) {
  const z = 1.959964;
  const margin = z * Math.sqrt((accuracy * (1 - accuracy)) / records + (z * z) / (4 * records * records));
  const bound = (/** @type {number} */ side) =>
    (100 * (accuracy + (z * z) / (2 * records) + side * margin)) / (1 + (z * z) / records);
  return `${percent(accuracy)} (${Math.max(0, Math.floor(bound(-1)))} to ${Math.min(100, Math.ceil(bound(1)))})`;
}

/** @param {Evaluation} evaluation */
function scores({ design, interior, border, confirmed, weights, caveats }) {
  const trials = Object.entries({ "In one range": interior, "Near a border": border, Confirmed: confirmed }).filter(
    ([, all]) => all.length,
  );
  const models = new Set(trials.flatMap(([, all]) => all.map(({ model }) => model)));
  const rows = [...models].map((model) => [
    model,
    weights[model]?.toFixed(2),
    ...trials.map(([, all]) =>
      all
        .filter((one) => one.model === model)
        .map(withInterval)
        .join(),
    ),
  ]);
  const headings = ["Model", "Weight", ...trials.map(([name, all]) => `${name} (${all[0]?.records})`)];
  const chosen =
    "Each score has its 95% interval. Sites in one range, and those that redrawn borders made ambiguous, are scored against the maps. Confirmed sites are those that you chose to confirm; the report says how many of all the names are right.";
  return [
    h("h2", {}, `Accuracy on held-out records: ${design}`),
    rows.length ? h("div", {}, h("p", {}, chosen), table(headings, rows)) : h("p", {}, "Nothing could be held out."),
    ...caveats.map(notice),
  ];
}
