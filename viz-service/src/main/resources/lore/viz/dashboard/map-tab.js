// The map with its key, which is also its filter, and the record that was clicked.
import { get, resultsPath, runPath } from "./api.js";
import { count, h, load, muted, notice, number, row, swatch, taxon } from "./dom.js";
import { RecordMap } from "./map.js";
import { recordCard } from "./record.js";
import { drawRecord, penOf } from "./tiles.js";

/** @param {import("./api.js").Tab} tab */
export async function mapTab(tab) {
  const path = resultsPath(tab.revision);
  /** @type {import("./api.js").Overview} */
  const overview = await get(`${path}/overview`, tab.signal);
  const card = h("div", { "aria-live": "polite" }, muted("Click a record to see why it has its name."));
  const map = new RecordMap(tab, overview, (picked) => open(`handle=${picked}`));

  /** @param {string} query */
  function open(query, close = false) {
    void load(card, async () => {
      /** @type {import("./api.js").Detail} */
      const record = await get(`${path}/record?${query}`, tab.signal);
      map.mark(record, close);
      const review = `#/${runPath(tab.revision.run)}/review?${new URLSearchParams({ id: record.id })}`;
      return [
        recordCard(
          record,
          overview,
          (next) => open(`handle=${next}`),
          row(h("a", { href: review }, "Confirm or correct it")),
        ),
      ];
    });
  }

  const id = h("input", {
    type: "search",
    required: true,
    size: 14,
    placeholder: "Record id",
    "aria-label": "Record id",
  });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    open(String(new URLSearchParams({ id: id.value.trim() })), true);
  };
  const shown = h("div", {});
  const applyFilter = (/** @type {string} */ query) =>
    load(shown, async () => [muted(`${count(await get(`${path}/count?${query}`, tab.signal), "record")} on the map`)]);
  void applyFilter("");
  const side = h(
    "div",
    {},
    key(overview, (query) => [map.filter(query), applyFilter(query)]),
    shown,
    h("form", { className: "row", onsubmit }, id, h("button", {}, "Find")),
    card,
  );
  return [
    overview.blurring && notice(`Sensitive records: ${overview.blurring}`),
    h("div", { className: "split" }, map.element, side),
  ];
}

/** @param {import("./api.js").Overview} overview @param {(query: string) => unknown} changed */
function key({ taxa, methods }, changed) {
  /** @param {string} name @param {number} index @param {HTMLElement} symbol @param {Node | string} label @param {number} records */
  const entry = (name, index, symbol, label, records) =>
    h(
      "label",
      { className: "check" },
      h("input", { type: "checkbox", name, value: String(index), checked: true }),
      symbol,
      label,
      muted(number(records)),
    );
  /** @param {string} label @param {number} value */
  const limit = (label, value) =>
    h("input", { type: "number", min: "0", max: "100", value: String(value), "aria-label": label });
  const [least, most] = [limit("Least confidence", 0), limit("Most confidence", 100)];
  const form = h(
    "form",
    { onsubmit: (event) => event.preventDefault() },
    h(
      "fieldset",
      {},
      h("legend", {}, "Taxon"),
      h(
        "div",
        { className: "choices" },
        ...taxa.map(
          ({ name, colour, records }, index) =>
            (name !== "" || records > 0) && entry("hide-taxa", index, swatch(colour), taxon(name), records),
        ),
      ),
    ),
    h(
      "fieldset",
      {},
      h("legend", {}, "How it was named"),
      ...methods.map(
        ({ method, label, records }, index) =>
          records > 0 && entry("hide-methods", index, symbolOf(method), label, records),
      ),
    ),
    row("Confidence", least, "to", most, "%"),
  );
  form.onchange = () => {
    if (!form.reportValidity()) return;
    const query = new URLSearchParams({
      least: String(least.valueAsNumber || 0),
      most: String(most.value ? most.valueAsNumber : 100),
    });
    for (const name of ["hide-taxa", "hide-methods"]) {
      const hidden = [...form.querySelectorAll("input")].filter((box) => box.name === name && !box.checked);
      query.set(name, hidden.map((box) => box.value).join(","));
    }
    changed(String(query));
  };
  return form;
}

/** @param {string} method */
function symbolOf(method) {
  const canvas = h("canvas", {});
  drawRecord(penOf(canvas, 16), 8, 8, method, "#aab2b7");
  return canvas;
}
