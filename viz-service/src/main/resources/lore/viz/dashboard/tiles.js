// Draws the server's tiles: the basemap with the ranges, and the records.

/**
 * @typedef {number[][]} Shape rings or lines, each x, y, x, y… in quarter pixels
 * @typedef {{ countries: Shape[], lakes: Shape[], stateLines: Shape[], ranges: Record<string, Shape> }} Shapes
 * @typedef {[x: number, y: number, taxon: number, method: number, handle: number]} Dot
 */

/** @param {Shape} shape */
function outline(shape) {
  const path = new Path2D();
  for (const line of shape) {
    for (let i = 0; i < line.length; i += 2) {
      path[i ? "lineTo" : "moveTo"](Number(line[i]) / 4, Number(line[i + 1]) / 4);
    }
  }
  return path;
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Path2D} path
 * @param {string} fill empty for none @param {string} edge @param {number} width
 */
function paint(pen, path, fill, edge, width) {
  Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: width, lineJoin: "round" });
  if (fill) pen.fill(path, "evenodd");
  if (edge) pen.stroke(path);
}

/** @param {CanvasRenderingContext2D} pen @param {Shapes} shapes @param {{ name: string, colour: string }[]} taxa */
export function drawShapes(pen, shapes, taxa) {
  shapes.countries.forEach((country) => paint(pen, outline(country), "#fbfbf7", "#a0a6aa", 0.8));
  shapes.lakes.forEach((lake) => paint(pen, outline(lake), "#dee5ea", "#b5bcc1", 0.6));
  shapes.stateLines.forEach((line) => paint(pen, outline(line), "", "#c8ccce", 0.7));
  for (const { name, colour } of taxa) {
    if (Object.hasOwn(shapes.ranges, name)) paint(pen, outline(shapes.ranges[name] ?? []), `${colour}40`, colour, 1.2);
  }
}

/** The symbols of the printed map. @type {Record<string, string>} */
const SYMBOLS = {
  geo: "M-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0 -5.2 0",
  ml: "M-3.8 0a3.8 3.8 0 1 0 7.6 0a3.8 3.8 0 1 0 -7.6 0",
  ml_low_confidence: "M0 -5.5L5 3.5H-5Z",
  identified: "M-3 -3H3V3H-3Z",
  region: "M0 5.5L5 -3.5H-5Z",
  confirmed: "M0 -7L5.5 0L0 7L-5.5 0Z",
  excluded: "M-3 -3L3 3M3 -3L-3 3",
};
const PATHS = new Map(Object.entries(SYMBOLS).map(([method, symbol]) => [method, new Path2D(symbol)]));

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {string} method @param {string} colour */
export function drawRecord(pen, x, y, method, colour, size = 1) {
  const symbol = PATHS.get(method) ?? new Path2D();
  pen.save();
  pen.transform(size, 0, 0, size, x, y);
  if (method === "excluded") paint(pen, symbol, "", "#555", 1.4);
  else paint(pen, symbol, colour, method === "geo" ? "#00000080" : "#1d2428", method === "geo" ? 0.6 : 1);
  pen.restore();
}

/** Makes the canvas this many CSS pixels across, sharp on any screen. @param {HTMLCanvasElement} canvas @param {number} size */
export function penOf(canvas, size) {
  const density = Math.min(2, Math.ceil(devicePixelRatio));
  canvas.width = canvas.height = size * density;
  canvas.style.width = canvas.style.height = `${size}px`;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(density, density);
  return pen;
}
