// Shows the page that the address names, or asks for the token.
import { isSignedIn, session, setToken } from "./api.js";
import { field, fill, h, problem } from "./dom.js";
import { runPage } from "./run.js";
import { runsPage } from "./runs.js";
import { startPage } from "./start.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const signOut = /** @type {HTMLElement} */ (document.querySelector("#sign-out"));
let lifetime = new AbortController();

/** @param {string} title @param {(signal: AbortSignal) => HTMLElement} page */
function show(title, page) {
  lifetime.abort();
  lifetime = new AbortController();
  document.title = `${title} · LORE`;
  signOut.hidden = !isSignedIn();
  fill(main, page(lifetime.signal)).focus({ preventScroll: true });
}

/** @param {string} part */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function route() {
  const [path = "", query] = location.hash.slice(2).split("?");
  const [page, run, tab] = path.split("/").map(decoded);
  if (page === "new") show("New run", startPage);
  else if (page === "runs" && run) show(run, (signal) => runPage(run, tab, new URLSearchParams(query), signal));
  else show("Runs", runsPage);
}

function signIn() {
  if (main.querySelector("input[type=password]")) return;
  const refused = isSignedIn();
  setToken(null);
  const token = h("input", { type: "password", required: true, pattern: "[ -~]+", autocomplete: "current-password" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    setToken(token.value.trim());
    route();
  };
  show("Sign in", () =>
    h(
      "form",
      { className: "narrow", onsubmit },
      h("h1", {}, "Sign in"),
      refused && problem("The server does not know that token."),
      field("Token", token),
      h("p", { className: "muted" }, "Whoever runs this server has it. It is kept until you close this tab."),
      h("button", { className: "primary" }, "Sign in"),
    ),
  );
  token.focus();
}

signOut.onclick = () => {
  setToken(null);
  route();
};
session.addEventListener("unauthorized", signIn);
addEventListener("hashchange", route);
route();
