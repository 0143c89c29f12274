// Every file of a revision.
import { artifact } from "./api.js";
import { button, h, load, muted, table } from "./dom.js";

/** These come first, in this order. */
const DESCRIPTIONS = new Map([
  ["disambiguated.csv", "Every record with its new name"],
  ["report.html", "Map, validation, methods paragraph and citations"],
  ["figures/map.png", "The map, for print"],
  ["review.csv", "The records to check against the specimen"],
  ["ranges_inferred.gpkg", "The area where each taxon is likeliest"],
  ["changes.csv", "What this revision changed"],
  ["exports/disambiguated.gpkg", "For QGIS"],
  ["exports/disambiguated.parquet", "GeoParquet"],
  ["exports/dwca.zip", "Darwin Core Archive"],
  ["exports/dataset_counts.csv", "For GBIF's derived-dataset form"],
  ["manifest.json", "Settings, input hashes and citations"],
]);

const WORKING_FILE = /^cache\/|^[^/]*\.parquet$/;

/** @param {import("./api.js").Tab} tab */
export async function downloadsTab({ revision }) {
  const paths = [...new Set([...DESCRIPTIONS.keys(), ...Object.keys(revision.artifacts)])].filter(
    (path) => path in revision.artifacts,
  );
  const list = (/** @type {boolean} */ working) =>
    table(
      ["File", "What it is"],
      paths
        .filter((path) => WORKING_FILE.test(path) === working)
        .map((path) => [download(revision, path), DESCRIPTIONS.get(path)]),
    );
  const working = h(
    "details",
    {},
    h("summary", {}, "Working files"),
    muted("These hold exact positions, even of sensitive taxa."),
    list(true),
  );
  return [
    h(
      "div",
      { className: "narrow" },
      list(false),
      paths.some((path) => WORKING_FILE.test(path)) && h("p", {}, working),
    ),
  ];
}

/** A link cannot carry the token, so the file is fetched and then handed to the browser. @param {import("./api.js").Revision} revision @param {string} path */
function download(revision, path) {
  const status = h("div", {});
  const save = async () => {
    const href = URL.createObjectURL(
      new Blob([await (await artifact(revision, path)).blob()], { type: "application/octet-stream" }),
    );
    h("a", { href, download: path.split("/").at(-1) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return [];
  };
  return h(
    "div",
    {},
    button(path, () => load(status, save, "Fetching…"), "link"),
    status,
  );
}
