// All that is known of one record.
import { button, count, h, muted, number, percent, swatch, taxon } from "./dom.js";

/**
 * @param {import("./api.js").Detail} record @param {import("./api.js").Overview} overview
 * @param {(handle: number) => unknown} open shows another record @param {HTMLElement} actions
 */
export function recordCard(record, { taxa, methods }, open, actions) {
  const { result, radius, samePlace } = record;
  const method = methods.find((one) => one.method === result.disambiguation_method)?.label;
  const shares = Object.entries(record.probabilities)
    .filter(([, share]) => share >= 0.005)
    .sort((a, b) => b[1] - a[1]);
  const disc = radius
    ? `, within ${radius < 1000 ? `${Math.round(radius)} m` : `${number(Math.round(radius / 100) / 10)} km`}`
    : "";
  const place =
    record.latitude === null
      ? "No usable position"
      : `${record.latitude.toFixed(4)}, ${record.longitude?.toFixed(4)}${disc}`;
  // Only a specimen is certain. A map that was taken at its word is not.
  const stated = (/** @type {number} */ share) =>
    share < 0.99 || result.disambiguation_method === "confirmed" ? percent(share) : share < 1 ? "99%+" : "assumed";
  return h(
    "article",
    { className: "record" },
    h("h2", { tabIndex: -1 }, `${record.id}: `, taxon(result.final_taxon)),
    h("p", {}, `${method}. ${result.reason ?? ""}`),
    ...shares.map(([name, share]) => {
      const bar = swatch(taxa.find((one) => one.name === name)?.colour ?? "");
      bar.style.width = percent(share);
      return h("div", { className: "share" }, taxon(name), bar, h("span", {}, stated(share)));
    }),
    h("p", {}, muted(place)),
    samePlace > 1 &&
      h(
        "p",
        {},
        muted(`${count(samePlace, "record")} at this place. `),
        button("Show the next", () => open(record.next), "link"),
      ),
    actions,
    h(
      "details",
      {},
      h("summary", {}, "All its fields"),
      h(
        "dl",
        {},
        ...Object.entries({ ...record.own, ...result }).flatMap(([name, value]) => [
          h("dt", {}, name),
          h("dd", {}, value),
        ]),
      ),
    ),
  );
}
