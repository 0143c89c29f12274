// Building the page. Text only ever goes in as text nodes, so no record's cell can become markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * An element. A name with a hyphen, such as aria-label, is set as an attribute.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> & { [attribute: `${string}-${string}`]: string }} properties
 * @param {...Child} children
 */
export function h(tag, properties, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role") element.setAttribute(name, String(value));
    else Object.assign(element, { [name]: value });
  }
  return fill(element, ...children);
}

/** @template {HTMLElement} T @param {T} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

/** @param {...Child} children */
export const row = (...children) => h("div", { className: "row" }, ...children);

/** @param {string} text */
export const muted = (text) => h("span", { className: "muted" }, text);

/** @param {...Child} children */
export const empty = (...children) => h("p", { className: "empty" }, ...children);

/** @param {string} text */
export const notice = (text) => h("p", { className: "notice" }, text);

/** @param {string | undefined} name */
export const taxon = (name) => (name ? h("i", {}, name) : muted("no name"));

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => h("label", { className: "field" }, label, control);

/** @param {string} label @param {() => unknown} action */
export const button = (label, action, className = "") =>
  h("button", { type: "button", className, onclick: action }, label);

/** @param {[value: string, label: string][]} options */
export const select = (options, chosen = options[0]?.[0]) =>
  h("select", {}, ...options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)));

/** @param {string} colour */
export function swatch(colour) {
  const square = h("span", { className: "swatch" });
  square.style.background = colour;
  return square;
}

/** @param {string[]} headings @param {Child[][]} rows */
export function table(headings, rows) {
  const head = h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading))));
  const body = h("tbody", {}, ...rows.map((cells) => h("tr", {}, ...cells.map((cell) => h("td", {}, cell)))));
  return h("div", { className: "scroll" }, h("table", {}, head, body));
}

/** @param {unknown} fault @param {() => unknown} [again] */
export function problem(fault, again) {
  const message = fault instanceof Error ? fault.message : String(fault);
  return h(
    "p",
    { className: "notice error", role: "alert" },
    message,
    again && " ",
    again && button("Try again", again, "link"),
  );
}

/**
 * A button that does something on the server, and shows why if that is refused.
 * @param {string} label @param {() => Promise<unknown>} work @param {string} [question] to be answered first
 */
export function action(label, work, question, className = "") {
  const refusal = h("div", {});
  const press = async () => {
    if (question && !confirm(question)) return;
    control.disabled = true;
    fill(refusal, await work().then(() => null, problem));
    control.disabled = false;
  };
  const control = button(label, press, className);
  return h("div", {}, control, refusal);
}

/** @type {WeakMap<HTMLElement, symbol>} */
const latestLoad = new WeakMap();

/**
 * Fills the element with what the work gives, or with its error. Of several loads into one element, the last one wins.
 * @param {HTMLElement} element
 * @param {() => Promise<Child[]>} work
 */
export async function load(element, work, waiting = "Loading…") {
  const mine = Symbol();
  latestLoad.set(element, mine);
  fill(element, h("p", { className: "muted", role: "status" }, waiting));
  const children = await work().catch((fault) => [problem(fault, () => load(element, work, waiting))]);
  if (latestLoad.get(element) === mine) fill(element, ...children);
}

/** A part of the page that fills itself in. @param {() => Promise<Child[]>} work */
export function later(work) {
  const element = h("div", {});
  void load(element, work);
  return element;
}

/**
 * Previous and next, for a list that is shown a page at a time.
 * @param {number} offset @param {number} size @param {number} total @param {(offset: number) => unknown} show
 */
export function pager(offset, size, total, show) {
  const step = (/** @type {string} */ label, /** @type {number} */ to) =>
    Object.assign(
      button(label, () => show(to)),
      { disabled: to < 0 || to >= total },
    );
  const place = `${number(offset + 1)} to ${number(Math.min(total, offset + size))} of ${number(total)}`;
  return total > size && row(step("Previous", offset - size), step("Next", offset + size), muted(place));
}

/** @param {number} value */
export const number = (value) => value.toLocaleString("en-US");

/** @param {number} value @param {string} noun */
export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number} share */
export const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;

/** @param {string} time */
export const when = (time) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/** @param {number} seconds */
export const duration = (seconds) =>
  seconds < 90 ? `${seconds.toFixed(seconds < 10 ? 1 : 0)} s` : `${Math.round(seconds / 60)} min`;
