// The steps of a new run that take files: records, ranges, vouchers and rasters.
import { post, upload } from "./api.js";
import { count, field, fill, h, load, muted, notice, number, problem, select, table, taxon } from "./dom.js";

/**
 * @typedef {{ settings: Record<string, string[]>, files: Record<string, string> }} Request
 * @typedef {{ element: HTMLElement, request: () => Promise<Request> }} Step
 * @typedef {object} RecordPreview
 * @property {number} records
 * @property {number} placed
 * @property {{ name: string, term: string, examples: string[] }[]} columns
 * @property {Record<string, number>} names
 * @property {string[]} problems
 * @property {string[]} warnings
 */

const MOST_TAXA_LISTED = 200;
const RASTER_FILE = /\.(tiff?|tfw|img|bil|bsq|bip|flt|asc|gr[di]|nc|jp2|rst|rdc|sdat|sgrd|hdr|prj|blw|aux\.xml)$/i;

/** @type {WeakMap<File, string>} */
const digests = new WeakMap();

/** Uploads each file once, and gives their digests by their names in the run. @param {string} folder @param {File[]} files @param {(done: number) => unknown} [told] */
async function uploaded(folder, files, told) {
  /** @type {Record<string, string>} */
  const named = {};
  for (const [done, file] of files.entries()) {
    told?.(done);
    const digest = digests.get(file) ?? (await upload(file));
    digests.set(file, digest);
    named[`${folder}/${file.webkitRelativePath.replace(/^[^/]*\//, "") || file.name}`] = digest;
  }
  return named;
}

/** @param {HTMLInputElement} input */
const filesOf = (input) => [...(input.files ?? [])];

/** @param {string} text */
const commaSeparated = (text) =>
  text
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);

/** Tick boxes that add names to, and take them from, a typed list. @param {[string, string][]} names each with a remark @param {HTMLInputElement} typed */
function tickBoxes(names, typed) {
  return h(
    "div",
    { className: "choices" },
    ...names.map(([name, remark]) => {
      const box = h("input", { type: "checkbox", checked: commaSeparated(typed.value).includes(name) });
      box.onchange = () =>
        (typed.value = [
          ...commaSeparated(typed.value).filter((other) => other !== name),
          ...(box.checked ? [name] : []),
        ].join(", "));
      return h("label", { className: "check" }, box, taxon(name), muted(remark));
    }),
  );
}

/** @param {string[]} terms that a column may hold @param {() => boolean} isSplit whether the job is a whole run @returns {Step} */
export function recordsStep(terms, isSplit) {
  const file = h("input", { type: "file" });
  const doi = h("input", { placeholder: "10.15468/dl.abc234" });
  const crs = h("input", { placeholder: "EPSG:32612" });
  const taxa = h("input", { placeholder: "Aus bus" });
  const [preview, names] = [h("div", {}), h("div", { className: "for-split" })];
  /** @type {Map<string, string>} */
  const corrections = new Map();

  /** @returns {Promise<Request>} */
  async function source() {
    const files = await uploaded("records", filesOf(file));
    const map = [...corrections].map(([column, term]) => `${column}=${term || "none"}`);
    return {
      files,
      settings: { "occurrences-file": Object.keys(files), map, crs: crs.value.trim() ? [crs.value.trim()] : [] },
    };
  }

  /** @param {RecordPreview["columns"][number]} column */
  function termOf({ name, term }) {
    const choice = select([["", "(none)"], ...terms.map((one) => /** @type {[string, string]} */ ([one, one]))], term);
    choice.setAttribute("aria-label", `Term of ${name}`);
    choice.onchange = () => {
      corrections.forEach((other, column) => other && other === choice.value && corrections.delete(column));
      corrections.set(name, choice.value);
      void show(true).then(() =>
        [...preview.querySelectorAll("select")].find((one) => one.ariaLabel === choice.ariaLabel)?.focus(),
      );
    };
    return choice;
  }

  const show = (open = false) =>
    load(
      preview,
      async () => {
        fill(names);
        if (!file.files?.length) return [];
        /** @type {RecordPreview} */
        const read = await post("dashboard/previews/records", await source());
        fill(
          names,
          tickBoxes(
            Object.entries(read.names).map(([name, records]) => [name, count(records, "record")]),
            taxa,
          ),
        );
        const columns = table(
          ["Column", "Holds", "First values"],
          read.columns.map((one) => [
            one.name,
            termOf(one),
            muted(one.examples.slice(0, 3).filter(Boolean).join(" · ")),
          ]),
        );
        columns.classList.add("choices");
        return [
          h("p", { role: "status" }, `${count(read.records, "record")}, ${number(read.placed)} with a position.`),
          ...read.problems.map((text) => problem(text)),
          ...read.warnings.map(notice),
          h(
            "details",
            { open: open || read.problems.length > 0 },
            h("summary", {}, "Check how the columns are read"),
            columns,
            field("Coordinate system, if not latitude and longitude", crs),
          ),
        ];
      },
      "Uploading and reading…",
    );
  file.onchange = () => {
    corrections.clear();
    crs.value = "";
    void show();
  };
  crs.onchange = () => show(true);

  return {
    element: h(
      "fieldset",
      {},
      h("legend", {}, "Records"),
      field("Drop or choose a file: CSV, Excel, Darwin Core Archive, Parquet or GeoPackage", file),
      h("div", { className: "for-split" }, field("Or the DOI of a GBIF download", doi)),
      preview,
      h("div", { className: "for-split" }, field("Old names, separated by commas", taxa)),
      names,
    ),
    async request() {
      if (!file.files?.length && !(isSplit() && doi.value.trim()))
        throw new Error(`Choose a file of records${isSplit() ? ", or give a GBIF DOI" : ""}.`);
      const request = file.files?.length ? await source() : { files: {}, settings: {} };
      if (!isSplit()) return request;
      if (!commaSeparated(taxa.value).length) throw new Error("Say which old names are to be renamed.");
      const cited = doi.value.trim() ? { "gbif-doi": [doi.value.trim()] } : undefined;
      return {
        files: request.files,
        settings: { ...request.settings, ...cited, "source-taxa": commaSeparated(taxa.value) },
      };
    },
  };
}

/** @returns {Step} */
export function rangesStep() {
  const file = h("input", { type: "file", multiple: true });
  const order = h("input", { placeholder: "Rodentia" });
  const regions = h("input", { type: "file" });
  const none = h("input", { type: "checkbox" });
  const taxa = h("input", { placeholder: "Aus bus, Aus cus" });
  const preview = h("div", {});
  let column = "";

  /** @returns {Promise<Request>} */
  async function source() {
    const files = await uploaded("ranges", filesOf(file));
    const main = Object.keys(files).find((name) => /\.(shp|tab)$/i.test(name)) ?? Object.keys(files)[0] ?? "";
    return { files, settings: { "ranges-file": [main], ...(column && { "name-col": [column] }) } };
  }

  const show = () =>
    load(
      preview,
      async () => {
        if (!file.files?.length) return [];
        /** @type {{ columns: string[], column: string, taxa: string[] }} */
        const read = await post("dashboard/previews/ranges", await source());
        column = read.column;
        const choice = select(
          read.columns.map((name) => [name, name]),
          column,
        );
        choice.onchange = () => [(column = choice.value), show()];
        const search = h("input", { type: "search" });
        const list = h("div", {});
        search.oninput = () => {
          const found = read.taxa.filter((name) => name.toLowerCase().includes(search.value.trim().toLowerCase()));
          fill(
            list,
            tickBoxes(
              found.slice(0, MOST_TAXA_LISTED).map((name) => [name, ""]),
              taxa,
            ),
            found.length > MOST_TAXA_LISTED && muted("Search to see the others."),
          );
        };
        search.dispatchEvent(new Event("input"));
        return [
          field("Column that names the taxon", choice),
          read.taxa.length > 12 && field(`Search its ${number(read.taxa.length)} names`, search),
          list,
        ];
      },
      "Uploading and reading…",
    );
  file.onchange = () => [(column = ""), show()];

  return {
    element: h(
      "fieldset",
      { className: "for-split" },
      h("legend", {}, "Range maps"),
      field("Drop or choose a GeoPackage, GeoJSON, zip, or all the files of a shapefile", file),
      field("Or an order of mammals, to download its MDD maps", order),
      field("Or a table of each taxon's countries or states, with the columns taxon and region", regions),
      h("label", { className: "check" }, none, "There are no maps: work from the records that are already identified"),
      field("New names, separated by commas", taxa),
      preview,
    ),
    async request() {
      if (!file.files?.length && !order.value.trim() && !regions.files?.length && !none.checked)
        throw new Error(
          "Choose range maps or a table of regions, name an order of mammals, or say that there are no maps.",
        );
      if (order.value.trim() && regions.files?.length && !file.files?.length)
        throw new Error("Name an order of mammals or choose a table of regions, but not both.");
      if (!commaSeparated(taxa.value).length) throw new Error("Say which new names the records may be given.");
      const request = file.files?.length
        ? await source()
        : { files: {}, settings: { ...(order.value.trim() && { "mdd-group": [order.value.trim()] }) } };
      const listed = await uploaded("regions", filesOf(regions));
      return {
        files: { ...request.files, ...listed },
        settings: {
          ...request.settings,
          ...(regions.files?.length && { "range-regions": Object.keys(listed) }),
          ...(none.checked && { "no-ranges": ["true"] }),
          "dest-taxa": commaSeparated(taxa.value),
        },
      };
    },
  };
}

/** @returns {Step} */
export function evidenceStep() {
  const vouchers = h("input", { type: "file", multiple: true });
  const identified = select([
    ["", "Use them as evidence"],
    ["include-identified", "Use them, and list them in the results"],
    ["ignore-identified", "Leave them unused"],
  ]);
  const flags = Object.entries({
    "name-unplaced": "Name records with no coordinates from their country, state and county",
    "trust-maps": "Let no evidence overrule a range map",
  }).map(([value, label]) => ({ label, box: h("input", { type: "checkbox", value }) }));
  return {
    element: h(
      "fieldset",
      { className: "for-split" },
      h("legend", {}, "Other evidence (optional)"),
      field("Vouchers: a table of identified specimens or type localities, with their coordinates", vouchers),
      field("Records that already bear a new name", identified),
      ...flags.map(({ label, box }) => h("div", {}, h("label", { className: "check" }, box, label))),
    ),
    async request() {
      const files = await uploaded("vouchers", filesOf(vouchers));
      const chosen = [identified.value, ...flags.map(({ box }) => (box.checked ? box.value : ""))].filter(Boolean);
      return {
        files,
        settings: {
          ...(vouchers.files?.length && { vouchers: Object.keys(files) }),
          ...Object.fromEntries(chosen.map((flag) => [flag, ["true"]])),
        },
      };
    },
  };
}

/** @returns {Step} */
export function rastersStep() {
  const file = h("input", { type: "file", multiple: true });
  const folder = h("input", { type: "file", webkitdirectory: true });
  const standard = select([
    ["", "None"],
    ["5m", "WorldClim climate at 5 minutes"],
    ["30s", "Climate, land cover and soil at full detail (tens of gigabytes)"],
  ]);
  const status = h("div", { className: "muted", role: "status" });
  return {
    element: h(
      "fieldset",
      { className: "for-split" },
      h("legend", {}, "Environment (optional)"),
      field("Drop or choose rasters", file),
      field("Or a folder of them", folder),
      field("Or download standard layers", standard),
      status,
    ),
    async request() {
      const chosen = [
        ...filesOf(file),
        ...filesOf(folder).filter((one) => RASTER_FILE.test(one.name) && !one.webkitRelativePath.includes("/.")),
      ];
      const files = await uploaded("rasters", chosen, (done) =>
        fill(status, `Uploading raster file ${done + 1} of ${chosen.length}…`),
      );
      fill(status);
      const layers =
        chosen.length || !standard.value
          ? []
          : standard.value === "5m"
            ? ["climate"]
            : ["climate", "landcover", "soil"];
      return {
        files,
        settings: {
          layers,
          ...(chosen.length && { "raster-dir": ["rasters"] }),
          ...(layers.length && { resolution: [standard.value] }),
        },
      };
    },
  };
}
