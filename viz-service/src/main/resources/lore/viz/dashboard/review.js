// The review queue. Decisions are gathered and saved together, since each save makes a revision.
import { get, post, resultsPath, runPath } from "./api.js";
import {
  action,
  button,
  count,
  empty,
  field,
  fill,
  h,
  later,
  load,
  muted,
  pager,
  percent,
  problem,
  row,
  select,
  table,
  taxon,
} from "./dom.js";
import { RecordMap } from "./map.js";
import { recordCard } from "./record.js";

/** @typedef {{ id: string, taxon: string, note: string, date?: string }} Identification */

const PAGE = 15;

/** With the genus as its initial. @param {string | undefined} name */
const short = (name) => taxon(name?.replace(/^(\p{Lu})\p{Ll}+ (?=\p{Ll}{3})/u, "$1.\u00a0"));

/** Decisions not yet saved. They outlast a reload. */
class Pending {
  /** @param {import("./api.js").Tab} tab @param {() => void} changed */
  constructor(tab, changed) {
    this.tab = tab;
    this.changed = changed;
    this.key = `lore-review ${tab.revision.run}`;
    this.element = h("div", {});
    /** @type {Identification[]} */
    this.all = JSON.parse(sessionStorage.getItem(this.key) ?? "[]");
    this.#show();
  }

  /** @param {Identification} decision */
  add(decision) {
    this.#keep([...this.all.filter(({ id }) => id !== decision.id), decision]);
  }

  /** @param {Identification[]} all */
  #keep(all) {
    this.all = all;
    sessionStorage.setItem(this.key, JSON.stringify(all));
    this.#show();
    this.changed();
  }

  #show() {
    const save = button(`Save ${count(this.all.length, "identification")}`, () => this.#save(save), "primary");
    fill(
      this.element,
      this.all.length > 0 &&
        row(
          save,
          button("Discard", () => this.#keep([])),
          muted("Saving starts a new revision."),
        ),
    );
  }

  /** @param {HTMLButtonElement} pressed */
  async #save(pressed) {
    const sent = this.all;
    pressed.disabled = true;
    try {
      await post(`dashboard/${runPath(this.tab.revision.run)}/identifications`, { identifications: sent });
      this.#keep(this.all.filter((decision) => !sent.includes(decision)));
      this.element.append(
        h(
          "p",
          { role: "status" },
          `Saved ${count(sent.length, "identification")}. The results will follow with the new revision.`,
        ),
      );
      this.tab.refresh();
    } catch (fault) {
      this.#show();
      this.element.append(problem(fault));
    }
  }
}

/** @param {import("./api.js").Tab} tab */
export async function reviewTab(tab) {
  const path = resultsPath(tab.revision);
  /** @type {import("./api.js").Overview} */
  const overview = await get(`${path}/overview`, tab.signal);
  const [queue, card] = [h("div", {}), h("div", {})];
  const map = new RecordMap(tab, overview, (picked) => open({ handle: String(picked) }), "map small");
  const pending = new Pending(tab, showQueue);
  /** @type {import("./api.js").TablePage} */
  let page = { total: 0, rows: [] };
  let offset = 0;
  let current = "";

  /** @param {Record<string, string>} which @returns {Promise<unknown>} */
  function open(which, focus = true) {
    return load(card, async () => {
      /** @type {import("./api.js").Detail} */
      const record = await get(`${path}/record?${new URLSearchParams(which)}`, tab.signal);
      current = record.id;
      showQueue();
      map.mark(record, true);
      const form = decisionForm(
        record,
        overview,
        pending.all.find(({ id }) => id === record.id),
        decided,
      );
      return [recordCard(record, overview, (next) => open({ handle: String(next) }), form)];
    }).then(() => focus && card.querySelector("select")?.focus());
  }

  /** @param {Identification} decision */
  function decided(decision) {
    pending.add(decision);
    const next = page.rows[page.rows.findIndex((record) => record.gbifID === decision.id) + 1];
    if (next?.gbifID) void open({ id: next.gbifID });
    else pending.element.querySelector("button")?.focus();
  }

  function showQueue() {
    const rows = page.rows.map(
      ({
        gbifID: id = "",
        final_taxon,
        ml_confidence,
        confidence = ml_confidence,
        runner_up,
        institutionCode,
        catalogNumber,
      }) => {
        const link = button(id, () => open({ id }), "link");
        if (id === current) link.setAttribute("aria-current", "true");
        const decision = pending.all.find((one) => one.id === id);
        const specimen = [institutionCode, catalogNumber].filter(Boolean).join(" ");
        return [
          link,
          specimen,
          short(final_taxon),
          confidence && (Number(confidence) < 0.99 ? percent(Number(confidence)) : "99%+"),
          runner_up && short(runner_up),
          decision && short(decision.taxon),
        ];
      },
    );
    if (rows.length)
      fill(
        queue,
        table(["Record", "Specimen", "Named", "Sure", "Or", "Your decision"], rows),
        pager(offset, PAGE, page.total, turn),
      );
    else fill(queue, empty("No record is in doubt. You can still pick any record on the map and correct it."));
  }

  /** @param {number} to */
  async function turn(to) {
    try {
      page = await get(`${path}/tables/review.csv?limit=${PAGE}&offset=${to}`, tab.signal);
      offset = to;
      showQueue();
    } catch (fault) {
      fill(
        queue,
        problem(fault, () => turn(to)),
      );
    }
  }

  await turn(0);
  const first = tab.query.get("id") ?? page.rows[0]?.gbifID;
  if (first) void open({ id: first }, tab.query.has("id"));
  const intro = muted(
    "Work from the top: the first records are a random sample, which shows how many names are right. Your identification stands, and the model learns from it.",
  );
  return [
    h(
      "div",
      { className: "split even" },
      h("div", {}, intro, pending.element, queue, saved(tab)),
      h("div", {}, map.element, card),
    ),
  ];
}

/**
 * @param {import("./api.js").Detail} record @param {import("./api.js").Overview} overview
 * @param {Identification | undefined} earlier @param {(decision: Identification) => void} decided
 */
function decisionForm({ id, result }, { taxa }, earlier, decided) {
  const choice = select(
    taxa.map(({ name }) => [name, name || "Choose…"]),
    earlier?.taxon ?? result.final_taxon ?? "",
  );
  const note = h("input", { value: earlier?.note ?? "", maxLength: 2000, placeholder: "Who looked, and at what" });
  const submit = h("button", { className: "primary" });
  choice.required = true;
  choice.onchange = () => (submit.textContent = choice.value === result.final_taxon ? "Confirm" : "Correct");
  choice.dispatchEvent(new Event("change"));
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    decided({ id, taxon: choice.value, note: note.value });
  };
  return h("form", { onsubmit }, field("It is", choice), field("Note", note), row(submit));
}

/** @param {import("./api.js").Tab} tab */
const saved = ({ revision, signal, refresh }) =>
  later(async () => {
    /** @type {Identification[]} */
    const all = await get(`dashboard/${runPath(revision.run)}/identifications`, signal);
    const withdraw = (/** @type {string} */ id) =>
      action(
        "Withdraw",
        () => post(`dashboard/${runPath(revision.run)}/withdrawals`, { id }).then(refresh),
        `Withdraw every saved identification of record ${id}? That starts a new revision.`,
        "link",
      );
    const rows = all.map((one) => [one.id, taxon(one.taxon), one.note, one.date, withdraw(one.id)]);
    return rows.length
      ? [h("h2", {}, "Saved identifications"), table(["Record", "Taxon", "Note", "Date", "Undo"], rows)]
      : [];
  });
