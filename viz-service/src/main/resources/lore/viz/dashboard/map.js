// The interactive map of one revision.
import { get, resultsPath } from "./api.js";
import { fill, h, problem } from "./dom.js";
import * as L from "./leaflet.js";
import { drawRecord, drawShapes, penOf } from "./tiles.js";

/** @typedef {import("./tiles.js").Dot} Dot */

const TILE = 512;
const CLICK_REACH = 12;

/** Leaflet counts zoom in tiles of 256 pixels, and the server in its own. @param {L.Coords} tile */
const address = ({ z, x, y }) => `${z - 1}/${x}/${y}`;

class CanvasTiles extends L.GridLayer {
  /** @param {(tile: L.Coords, canvas: HTMLCanvasElement, signal: AbortSignal) => Promise<void>} draw @param {(fault: unknown) => void} failed */
  constructor(draw, failed) {
    super({ tileSize: TILE, updateWhenZooming: false, keepBuffer: 1 });
    this.draw = draw;
    this.failed = failed;
    this.on("tileunload", ({ tile }) => tile.dispatchEvent(new Event("unload")));
  }

  /** @override @param {L.Coords} tile @param {L.DoneCallback} done */
  createTile(tile, done) {
    const canvas = h("canvas", {});
    const wanted = new AbortController();
    canvas.addEventListener("unload", () => wanted.abort());
    this.draw(tile, canvas, wanted.signal).then(
      () => wanted.signal.aborted || done(undefined, canvas),
      (fault) => wanted.signal.aborted || this.failed(fault),
    );
    return canvas;
  }
}

export class RecordMap {
  #map;
  #records;
  #chosen = L.layerGroup();
  #filter = "";
  #wanted;
  /** @type {Map<HTMLCanvasElement, Dot[]>} */
  #dots = new Map();

  /**
   * @param {import("./api.js").Tab} tab @param {import("./api.js").Overview} overview
   * @param {(handle: number) => void} pick is told which record was clicked
   */
  constructor({ revision, signal }, { taxa, methods, bounds }, pick, className = "map") {
    const label = "Map. Arrow keys move it, plus and minus zoom, and Enter opens the record nearest the centre.";
    const frame = h("div", { className, role: "application", "aria-label": label });
    const [west, south, east, north] = bounds;
    const span = Math.max(0.1, east - west, north - south);
    const trouble = h("div", {});
    this.element = h("div", {}, trouble, frame);
    this.#map = L.map(frame, { minZoom: 1, maxZoom: 15, attributionControl: false, center: [0, 0], zoom: 1 });
    const failed = (/** @type {unknown} */ fault) =>
      fill(
        trouble,
        problem(fault, () => [fill(trouble), shapes.redraw(), this.#records.redraw()]),
      );
    const shapes = new CanvasTiles(async (tile, canvas, wanted) => {
      drawShapes(penOf(canvas, TILE), await get(`${resultsPath(revision)}/shapes/${address(tile)}`, wanted), taxa);
    }, failed);
    this.#records = new CanvasTiles(async (tile, canvas, wanted) => {
      /** @type {Dot[]} */
      const dots = await get(`${resultsPath(revision)}/points/${address(tile)}?${this.#filter}`, wanted);
      const pen = penOf(canvas, TILE);
      // Symbols shrink while a view holds so many records that they would hide the map.
      const inView = taxa.reduce((sum, { records }) => sum + records, 0) / 4 ** (tile.z - Math.log2(1000 / span));
      const size = Math.max(0.55, Math.min(1, (4000 / inView) ** 0.2));
      dots.forEach(([x, y, taxon, method]) =>
        drawRecord(pen, x, y, methods[method]?.method ?? "", taxa[taxon]?.colour ?? "", size),
      );
      this.#dots.set(canvas, dots);
      wanted.addEventListener("abort", () => this.#dots.delete(canvas));
    }, failed);
    L.control.scale({ imperial: false }).addTo(this.#map);
    L.control.attribution({ prefix: "Leaflet · Natural Earth" }).addTo(this.#map);
    this.#map.on("click", ({ originalEvent }) =>
      this.#nearest(originalEvent.clientX, originalEvent.clientY, CLICK_REACH, pick),
    );
    frame.addEventListener("keydown", ({ key, target }) => {
      const { x, y, width, height } = frame.getBoundingClientRect();
      if (key === "Enter" && target === frame) this.#nearest(x + width / 2, y + height / 2, Infinity, pick);
    });

    // The map has no size until it is on the page, so its first view waits for that.
    this.#wanted = L.latLngBounds([south, west], [north, east]);
    const sizes = new ResizeObserver(() => {
      if (!frame.clientWidth) return;
      this.#map.invalidateSize();
      if (this.#map.hasLayer(shapes)) return;
      this.#map.fitBounds(this.#wanted, { maxZoom: 11, animate: false });
      [shapes, this.#records, this.#chosen].forEach((layer) => layer.addTo(this.#map));
    });
    sizes.observe(frame);
    signal.addEventListener("abort", () => [
      sizes.disconnect(),
      this.#map.removeLayer(shapes).removeLayer(this.#records),
    ]);
  }

  /** @param {string} query */
  filter(query) {
    this.#filter = query;
    this.#records.redraw();
  }

  /** Rings the record and draws its uncertainty disc. @param {import("./api.js").Detail} record @param {boolean} [close] zooms in on it too */
  mark({ latitude, longitude, radius }, close) {
    this.#chosen.clearLayers();
    if (latitude === null || longitude === null) return;
    const place = L.latLng(latitude, longitude + 360 * Math.round((this.#map.getCenter().lng - longitude) / 360));
    const style = { color: "#1d2428", interactive: false };
    if (radius)
      L.circle(place, { ...style, radius, weight: 1.5, dashArray: "4 3", fillOpacity: 0.08, className: "disc" }).addTo(
        this.#chosen,
      );
    L.circleMarker(place, { ...style, radius: 9, weight: 2.5, fill: false }).addTo(this.#chosen);
    if (!close) return void this.#map.panInside(place);
    this.#wanted = place.toBounds(Math.max(120_000, 3 * (radius ?? 0)));
    if (this.#map.hasLayer(this.#records)) this.#map.fitBounds(this.#wanted, { animate: false });
  }

  /** @param {number} x @param {number} y @param {number} reach @param {(handle: number) => void} pick */
  #nearest(x, y, reach, pick) {
    let best = { distance: reach, handle: -1 };
    for (const [canvas, dots] of this.#dots) {
      const { left, top, width } = canvas.getBoundingClientRect();
      for (const dot of Math.round(width) === TILE ? dots : []) {
        const distance = Math.hypot(left + dot[0] - x, top + dot[1] - y);
        if (distance <= best.distance) best = { distance, handle: dot[4] };
      }
    }
    if (best.handle >= 0) pick(best.handle);
  }
}
