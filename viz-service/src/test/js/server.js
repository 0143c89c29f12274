// A lore serve of the tests' own, with a small synthetic study to upload.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const LORE = fileURLToPath(new URL("../../../../lore", import.meta.url));

export const TOKEN = process.env.LORE_TOKEN ?? "token-that-may-write";
export const READ_TOKEN = "token-that-may-read";
export const MARKUP = '<img src=x onerror="document.title=1">';

export const folder = mkdtempSync(join(tmpdir(), "lore dashboard "));
export const study = process.env.LORE_STUDY ?? join(folder, "study/synthetic-inputs");

/** The study's records, with a heading that LORE cannot guess, and markup in every locality. */
export function writeStudy() {
  const flags = "--generate-only --records 600 --soil-layers 0 --cell-size 10m --log-level ERROR".split(" ");
  if (!process.env.LORE_STUDY) execFileSync(LORE, ["demo", "--data-dir", join(folder, "study"), ...flags]);
  const table = readFileSync(join(study, "occurrences.csv"), "utf8");
  writeFileSync(
    join(study, "occurrences.csv"),
    table.replace("decimalLatitude", "how far up").replace(/Synthetic site \d+/g, MARKUP),
  );
}

/** With LORE_SERVER, the tests use that server, such as the local stack, and start none. */
export async function serve() {
  const clean = () => rmSync(folder, { recursive: true, force: true });
  if (process.env.LORE_SERVER) return { address: process.env.LORE_SERVER, stop: async () => clean() };
  const nothing = createServer((_, response) => response.writeHead(404).end())
    .listen(0, "127.0.0.1")
    .unref();
  await once(nothing, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (nothing.address());
  const sources = ["gbif", "zenodo", "worldclim", "earthenv", "natural-earth", "tdwg"].flatMap((source) => [
    `--${source}-url`,
    `http://127.0.0.1:${port}`,
  ]);
  const flags = ["--port", "0", "--output-dir", join(folder, "runs"), "--raster-dir", join(folder, "none"), ...sources];
  const server = spawn(LORE, ["serve", ...flags], {
    env: { ...process.env, LORE_TOKEN: TOKEN, LORE_READ_TOKEN: READ_TOKEN },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  const [line] = await Promise.race([
    once(server.stdout, "data"),
    ended.then(() => Promise.reject(new Error("lore serve ended"))),
  ]);
  return {
    address: String(line).trim(),
    async stop() {
      server.kill();
      await ended;
      clean();
    },
  };
}
