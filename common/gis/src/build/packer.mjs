// Writes the format that lore.gis.basemap.BasemapFile describes.
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const VERSION = 1;

/** @typedef {number[][][]} Rings */
/** @typedef {{ type: "Polygon", coordinates: Rings } | { type: "MultiPolygon", coordinates: Rings[] } | null} Geometry */

/** @param {Geometry} geometry */
export const partsOf = (geometry) =>
  !geometry ? [] : geometry.type === "MultiPolygon" ? geometry.coordinates : [geometry.coordinates];

export class Packer {
  /** @type {number[]} */
  #bytes = [];
  #last = [0, 0];
  #stepsPerDegree;

  /** @param {number} stepsPerDegree */
  constructor(stepsPerDegree) {
    this.#stepsPerDegree = stepsPerDegree;
    this.#count(VERSION);
    this.#count(stepsPerDegree);
  }

  /** @param {number} value */
  #count(value) {
    for (; value > 127; value >>>= 7) this.#bytes.push((value & 127) | 128);
    this.#bytes.push(value);
  }

  /** @template T @param {T[]} items @param {(item: T) => unknown} write */
  list(items, write) {
    this.#count(items.length);
    items.forEach((item) => write(item));
  }

  /** @param {string} value */
  text(value) {
    this.list([...Buffer.from(value)], (byte) => this.#bytes.push(byte));
  }

  /** @param {number[][]} points */
  line(points) {
    this.list(points, (point) => {
      const next = point.map((value) => Math.round(value * this.#stepsPerDegree));
      next.map((value, axis) => value - this.#last[axis]).forEach((step) => this.#count((step << 1) ^ (step >> 31)));
      this.#last = next;
    });
  }

  /** @param {Rings[]} parts */
  polygons(parts) {
    this.list(parts.filter((rings) => rings[0].length > 3), (rings) =>
      this.list(rings.filter((ring) => ring.length > 3), (ring) => this.line(ring)));
  }

  /** @param {string} file */
  save(file) {
    writeFileSync(file, gzipSync(Buffer.from(this.#bytes), { level: 9 }));
  }
}
