// A run's revisions, and the records that one of them changed.
import { get, resultsPath, runPath } from "./api.js";
import { empty, field, h, load, muted, number, pager, row, select, table, taxon, when } from "./dom.js";
import { stateBadge } from "./progress.js";

const KINDS = ["reassigned", "added", "removed", "edited"];
const PAGE = 50;

/** @param {import("./api.js").Tab} tab */
export async function changesTab({ revision, history, signal }) {
  const revisions = table(
    ["Revision", "State", "Started", "Why", ...KINDS.map((kind) => kind.replace(/./, (first) => first.toUpperCase()))],
    history.map((one) => [
      one.state === "succeeded"
        ? h(
            "a",
            {
              href: `#/${runPath(one.run)}/changes?revision=${one.revision}`,
              ...(one === revision && { "aria-current": "true" }),
            },
            `Revision ${one.revision}`,
          )
        : `Revision ${one.revision}`,
      stateBadge(one),
      when(one.created),
      h("span", {}, one.cause, one.hold && h("div", { className: "muted" }, one.hold)),
      ...KINDS.map((kind) => (kind in one.changes ? number(Number(one.changes[kind])) : "")),
    ]),
  );
  return [revisions, h("h2", {}, `What revision ${revision.revision} changed`), ...changedRecords(revision, signal)];
}

/** @param {import("./api.js").Revision} revision @param {AbortSignal} signal */
export function changedRecords(revision, signal) {
  const kind = select(KINDS.filter((one) => revision.changes[one]).map((one) => [one, one]));
  const list = h("div", {});
  const show = (/** @type {number} */ offset) =>
    load(list, async () => {
      const query = `column=change&value=${kind.value}&limit=${PAGE}&offset=${offset}`;
      /** @type {import("./api.js").TablePage} */
      const { total, rows } = await get(`${resultsPath(revision)}/tables/changes.csv?${query}`, signal);
      const cells = rows.map((one) => [
        one.record_id,
        named(one.from_taxon, one.from_method),
        named(one.to_taxon, one.to_method),
      ]);
      return [table(["Record", "Was", "Is"], cells), pager(offset, PAGE, total, show)];
    });
  kind.onchange = () => show(0);
  if (kind.value) void show(0);
  return kind.value ? [row(field("Records that were", kind)), list] : [empty("It changed no record.")];
}

/** @param {string | undefined} name @param {string | undefined} method */
const named = (name, method) => method && h("span", {}, taxon(name), muted(` (${method})`));
