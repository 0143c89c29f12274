// The list of runs.
import { get, repeat, runPath } from "./api.js";
import { button, empty, fill, h, muted, problem, row, table, when } from "./dom.js";
import { isUnderWay, stateBadge, timeTaken, whatNow } from "./progress.js";

const PAGE = 50;

/** @param {AbortSignal} signal */
export function runsPage(signal) {
  const list = h("div", {}, muted("Loading…"));
  let limit = PAGE;
  let shown = "";
  const refresh = repeat(signal, async () => {
    try {
      /** @type {import("./api.js").Run[]} */
      const runs = await get(`runs?limit=${limit}`, signal);
      if (JSON.stringify(runs) !== shown) {
        shown = JSON.stringify(runs);
        const focused = document.activeElement?.getAttribute("href");
        fill(list, runs.length ? runTable(runs) : none(), runs.length === limit && row(button("Show more", more)));
        [...list.querySelectorAll("a")].find((link) => link.getAttribute("href") === focused)?.focus();
      }
      return runs.some((run) => isUnderWay(run.latest)) ? 1 : 5;
    } catch (fault) {
      shown = "";
      fill(list, problem(fault, refresh));
      return 5;
    }
  });
  function more() {
    limit += PAGE;
    refresh();
  }
  return h("section", {}, row(h("h1", {}, "Runs")), list);
}

const none = () => empty("No runs yet. ", h("a", { href: "#/new" }, "Start one"), " with your records and range maps.");

/** @param {import("./api.js").Run[]} runs */
const runTable = (runs) =>
  table(
    ["Run", "State", "Revision", "Started", "Took", "Now"],
    runs.map(({ run, latest }) => [
      h("a", { href: `#/${runPath(run)}` }, run),
      stateBadge(latest),
      String(latest.revision),
      when(latest.created),
      timeTaken(latest),
      whatNow(latest),
    ]),
  );
