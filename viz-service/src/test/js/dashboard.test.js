// A curator's way through the dashboard, in order: each test goes on from where the last one ended.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { folder, MARKUP, READ_TOKEN, serve, study, TOKEN, writeStudy } from "./server.js";

const RUN = `Völes + ${Date.now()}`;
const SCREENSHOTS = fileURLToPath(
  new URL(`../../../target/screenshots/${process.env.LORE_SERVER ? "services" : "local"}/`, import.meta.url),
);

/** @type {Awaited<ReturnType<typeof serve>>} */
let server;
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {import("playwright-core").Page} */
let page;
/** @type {string[]} */
const faults = [];
/** @type {Record<string, string>[]} */
let results = [];

/** @param {string | RegExp} text */
const sees = (text) => page.getByText(text).first().waitFor();
/** @param {string} name */
const press = (name) => page.getByRole("button", { name, exact: true }).click();
/** @param {string} name */
const follow = (name) => page.getByRole("link", { name, exact: true }).click();
/** @param {string} name */
const photograph = (name) => page.screenshot({ path: `${SCREENSHOTS}${name}.png`, fullPage: true });
const mapIsDrawn = () =>
  page.waitForFunction(
    () => document.querySelector(".leaflet-tile") && !document.querySelector(".leaflet-tile:not(.leaflet-tile-loaded)"),
  );

/** @param {string} name */
async function downloadTable(name) {
  await follow("Downloads");
  const [download] = await Promise.all([page.waitForEvent("download"), press(name)]);
  await download.saveAs(join(folder, name));
  const [head = [], ...rows] = readFileSync(join(folder, name), "utf8")
    .trim()
    .split("\n")
    .map((line) =>
      [...line.matchAll(/(?:^|,)("(?:[^"]|"")*"|[^,]*)/g)].map(([, cell = ""]) => cell.replace(/^"|"$/g, "")),
    );
  return rows.map((cells) => Object.fromEntries(head.map((column, i) => [column, cells[i] ?? ""])));
}

/** @param {string} name @param {string} settings */
async function fillForm(name, settings) {
  await follow("New run");
  await page.getByLabel("Name of the run").fill(name);
  await page.getByLabel("Drop or choose a file").setInputFiles(join(study, "occurrences.csv"));
  await sees("600 records, 0 with a position.");
  await page.getByLabel("Term of how far up").selectOption("decimalLatitude");
  await sees("600 records, 600 with a position.");
  await page
    .getByRole("group", { name: "Records" })
    .getByLabel(/^Exemplomys ibericus/)
    .check();
  await page.getByLabel("Drop or choose a GeoPackage").setInputFiles(join(study, "ranges.gpkg"));
  for (const epithet of ["atlanticus", "baeticus", "ibericus", "pyrenaicus"]) {
    await page.getByRole("group", { name: "Range maps" }).getByRole("checkbox", { name: epithet }).check();
  }
  await page.getByLabel("Records that already bear a new name").selectOption("include-identified");
  await page.getByLabel("Any flag").fill(`dpi: 40\n${settings}`);
}

/** @param {string} id */
async function find(id) {
  await page.getByLabel("Record id").fill(id);
  await press("Find");
  await page.getByRole("heading", { name: `${id}: ` }).waitFor();
}

/** @param {string} token */
async function signInAgain(token) {
  await press("Sign out");
  await page.getByLabel("Token").fill(token);
  await press("Sign in");
}

describe("the dashboard", () => {
  before(async () => {
    writeStudy();
    server = await serve();
    const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    browser = await chromium.launch({ executablePath: process.env.LORE_CHROMIUM, args });
    page = await browser.newPage({ viewport: { width: 1280, height: 860 }, locale: "en-GB" });
    page.setDefaultTimeout(Number(process.env.LORE_PATIENCE_MS ?? 120_000));
    page.on("dialog", (question) => question.accept());
    page.on("pageerror", (fault) => faults.push(String(fault.stack)));
    page.on("console", (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()));
    page.on("request", (request) => request.url().includes(server.address) || faults.push(request.url()));
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
  });

  test("asks for the token, and gives no data without it", async () => {
    const home = await page.goto(server.address);
    assert.match(String(home?.headers()["content-security-policy"]), /default-src 'none'; script-src 'self';/);
    assert.equal((await fetch(new URL("api/v1/dashboard/choices", server.address))).status, 401);
    await page.getByLabel("Token").fill("wrong");
    await press("Sign in");
    await sees("does not know that token");
    await page.getByLabel("Token").fill(TOKEN);
    await page.keyboard.press("Enter");
    await sees(process.env.LORE_SERVER ? /No runs yet|Revision/ : "No runs yet");
  });

  test("starts a run from files, with a corrected column", async () => {
    await fillForm(RUN, "modle: regression");
    await page.getByLabel("Or a folder of them").setInputFiles(join(study, "rasters"));
    await press("Start");
    await sees("Did you mean model?");
    await photograph("start");
    await page.getByLabel("Any flag").fill("model: regression\ndpi: 40");
    await press("Start");
    await page.getByRole("heading", { name: RUN }).waitFor();
    await sees("succeeded");
    results = await downloadTable("disambiguated.csv");
    assert.equal(results.length, 600);
  });

  test("maps the records, and filters them as the result file does", async () => {
    await follow("Map");
    await sees("600 records on the map");
    await mapIsDrawn();
    await photograph("map");
    await page.getByRole("checkbox", { name: "By range map" }).uncheck();
    await page.getByRole("checkbox", { name: "baeticus" }).uncheck();
    await page.getByLabel("Most confidence").fill("90");
    await page.keyboard.press("Tab");
    const wanted = results.filter(
      (one) => one.ml_confidence && Number(one.ml_confidence) <= 0.9 && !one.final_taxon?.endsWith("baeticus"),
    );
    assert.ok(wanted.length > 1);
    await sees(new RegExp(`^${wanted.length} records on the map`));
    await mapIsDrawn();
    await page.getByRole("application").press("Enter");
    const opened = String(await page.locator(".record h2").textContent()).split(":")[0];
    assert.ok(wanted.some((one) => one.gbifID === opened));
  });

  test("shows a clicked record's disc, probabilities and reason, and its text as text", async () => {
    const record = /** @type {Record<string, string>} */ (
      results.find((one) => one.disambiguation_method === "ml" && Number(one.confidence) < 0.99)
    );
    await page.reload();
    await find(String(record.gbifID));
    await sees(String(record.reason));
    await sees(`${Math.round(100 * Number(record.ml_confidence))}%`);
    await page.locator("path.disc").waitFor({ state: "attached" });
    await page.getByText("All its fields").click();
    await sees(MARKUP);
    assert.equal(await page.locator("main img").count(), 0);

    // Finding it has put it in the middle of the map.
    const place = await page.locator(".record .muted").first().textContent();
    await page.getByLabel("Record id").fill("nobody");
    await press("Find");
    await sees('There is no record "nobody"');
    await mapIsDrawn();
    await page.getByRole("application").click();
    await sees(String(place));
  });

  test("a correction makes a revision, which says what it changed", async () => {
    const [first] = await downloadTable("review.csv");
    await follow("Review");
    await page.getByRole("heading", { name: `${first?.gbifID}: ` }).waitFor();
    const other = `Exemplomys ${first?.final_taxon?.endsWith("baeticus") ? "ibericus" : "baeticus"}`;
    const method = results.find((one) => one.gbifID === first?.gbifID)?.disambiguation_method;
    await page.getByLabel("It is").selectOption(other);
    await page.getByLabel("Note").fill("=skull, <b>M3</b> row");
    await page.keyboard.press("Enter");
    await page.reload();
    await mapIsDrawn();
    await photograph("review");
    await press("Save 1 identification");
    await page.getByRole("cell", { name: "=skull, <b>M3</b> row", exact: true }).waitFor();

    await follow("Changes");
    await sees("What revision 2 changed");
    await page
      .getByRole("row", { name: `${first?.gbifID} ${first?.final_taxon} (${method}) ${other} (confirmed)` })
      .waitFor();
    await photograph("changes");
    await follow("Revision 1");
    await sees("an earlier one");
    await follow("Map");
    await find(String(first?.gbifID));
    await page.getByRole("heading", { name: `${first?.gbifID}: ${first?.final_taxon}` }).waitFor();
    await follow("Show the newest");
  });

  test("a withdrawn identification makes a revision without it", async () => {
    await follow("Review");
    await press("Withdraw");
    await page.getByText("Saved identifications").waitFor({ state: "detached" });
    await follow("Changes");
    await sees("What revision 3 changed");
    await page.getByRole("row", { name: /\(confirmed\) .* \((ml|geo)\)$/ }).waitFor();
  });

  test("shows validation and its charts", async () => {
    await follow("Validation and figures");
    await page.getByRole("cell", { name: "range-rule" }).waitFor();
    await sees("not taxonomic truth");
    const chart = page.getByRole("img", { name: "What shares out the maps' overlaps and gaps" });
    assert.ok(
      await chart.evaluate((/** @type {HTMLImageElement} */ image) =>
        image.decode().then(() => image.naturalWidth > 500),
      ),
    );
  });

  test("fits a phone", async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    for (const [link, content] of [
      ["Map", "on the map"],
      ["Review", "It is"],
      ["Runs", "succeeded"],
      ["New run", "Old names"],
    ]) {
      await follow(String(link));
      await sees(String(content));
      await photograph(`narrow ${link}`);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375, link);
    }
    await page.setViewportSize({ width: 1280, height: 860 });
    await follow("Runs");
  });

  test("starts a run from regions and vouchers in place of maps", async () => {
    const table = (/** @type {string} */ name, /** @type {string} */ text) => ({
      name,
      mimeType: "text/csv",
      buffer: Buffer.from(text),
    });
    await fillForm(`${RUN} unmapped`, "model: neighbours");
    await page.getByLabel("There are no maps").check();
    await page
      .getByLabel("Or a table of each taxon's countries")
      .setInputFiles(table("regions.csv", "taxon,region\nExemplomys pyrenaicus,France\n"));
    await page
      .getByLabel("Vouchers")
      .setInputFiles(table("types.csv", "taxon,lat,lon\nExemplomys baeticus,37.6,-5.1\n"));
    await page.getByLabel("Name records with no coordinates").check();
    await press("Start");
    await sees("There is no range for Exemplomys baeticus. It is known from identified records alone.");
    await sees("600 records on the map");
    await mapIsDrawn();
    await photograph("unmapped");
    const named = await downloadTable("disambiguated.csv");
    assert.deepEqual(
      new Set(named.map((one) => one.suggested_names?.replace("excessive_uncertainty", "out_of_range"))),
      new Set(["Exemplomys pyrenaicus", "out_of_range"]),
    );
    assert.equal(new Set(named.map((one) => one.final_taxon)).size, 4);
  });

  test("blurs sensitive records", async () => {
    await fillForm(`${RUN} blurred`, "model: range-rule");
    await page.getByLabel("For sensitive taxa").fill("25");
    await press("Start");
    await sees("Sensitive records: Generalised to the centre of a 25 km grid cell");
    await find("1");
    const card = String(await page.locator(".record").textContent());
    assert.ok(
      !card.includes(MARKUP) &&
        !card.includes(Number(results[0]?.["how far up"] ?? results[0]?.decimalLatitude).toFixed(4)),
      card,
    );
  });

  test("shows warnings unfolded, and a reader only what a sensitive run allows", async () => {
    await sees("There are no rasters");
    await signInAgain(READ_TOKEN);
    await sees("This run is sensitive");
    await sees("600 records on the map");
    await follow("Validation and figures");
    await page.getByRole("cell", { name: "range-rule" }).waitFor();
    await page.getByRole("img", { name: "The map, for print" }).waitFor();
    await follow("Downloads");
    await page.getByRole("button", { name: "disambiguated.csv" }).waitFor();
    await photograph("reader");
    assert.equal(await page.getByText("Working files").count(), 0);
    await press("Reset");
    await sees("may only read");
    await signInAgain(TOKEN);
    await sees("Working files");
  });

  // Only the services hold revisions. DashboardTest has one held for this.
  test("approves a held revision, and goes back", { skip: !process.env.LORE_HELD_RUN }, async () => {
    await follow("Runs");
    await follow(String(process.env.LORE_HELD_RUN));
    await sees("Revision 2 is held");
    await page.getByText("What it would change").click();
    await page.getByLabel("Records that were").selectOption("removed");
    await sees("1 to 50 of 300");
    await sees("400 records on the map");
    await photograph("held");
    await press("Approve");
    await sees("100 records on the map");
    await follow("Changes");
    await follow("Revision 1");
    await sees("an earlier one");
    await photograph("earlier");
    await press("Go back to this revision");
    await sees("400 records on the map");
  });

  test("screens records with no split", async () => {
    await follow("New run");
    await page.getByLabel("Job").selectOption("screen");
    await page.getByLabel("Name of the run").fill(`${RUN} screened`);
    await page.getByLabel("Drop or choose a file").setInputFiles(join(study, "occurrences.csv"));
    await page.getByLabel("Term of how far up").selectOption("decimalLatitude");
    await sees("600 with a position");
    assert.equal(await page.getByText("Range maps").isVisible(), false);
    await press("Start");
    await sees("succeeded");
    await page
      .getByRole("button", { name: /\.csv$/ })
      .first()
      .waitFor();
    await photograph("screened");
  });

  test("says in plain words why a run failed, and retries and cancels", async () => {
    await fillForm(`${RUN} failing`, "strict-allopatry\nallopatry-threshold: 0.001");
    await press("Start");
    await sees(/Revision 1 failed.*not allopatric/);
    await photograph("failed");

    await fillForm(`${RUN} slow`, "model: lorenet\nmax-epochs: 100000\npatience: 100000");
    await press("Start");
    await sees("train running");
    await photograph("running");
    await press("Cancel");
    await sees("cancelled");
    await press("Retry");
    await press("Cancel");
    await sees("cancelled");
  });

  test("says when the server is gone, and met no script error or outside address on the way", async () => {
    await page.route("**/api/**", (route) => route.abort());
    await follow("Runs");
    await sees("The server did not answer.");
    await page.unroute("**/api/**");
    await press("Try again");
    await follow(RUN);
    assert.deepEqual(faults, []);
  });
});
