// Packs the states and provinces of a GeoJSON file, each with its ISO 3166-2 code where its name finds one.
import { readFileSync } from "node:fs";
import { iso31662 } from "iso-3166";
import { Packer, partsOf } from "./packer.mjs";

const STEPS_PER_DEGREE = 100;

/** @typedef {{ iso_a2: string, name: string | null, woe_name: string | null, gn_name: string | null }} Properties */
/** @type {{ properties: Properties, geometry: import("./packer.mjs").Geometry }[]} */
const features = JSON.parse(readFileSync(process.argv[2], "utf8")).features;

const key = (/** @type {string} */ name) => name.normalize("NFD").toLowerCase().replace(/[^a-z]/g, "");

/** @param {Properties} state */
const namesOf = ({ name, gn_name, woe_name }) => [...new Set([name, gn_name, woe_name].flatMap((one) => one || []))];

/** "Lleida [Lérida]" is two names. @param {Properties} state */
const codeOf = (state) =>
  namesOf(state).flatMap((name) =>
    iso31662.filter(
      (division) =>
        division.code.startsWith(`${state.iso_a2}-`) && division.name.split(/[[\],*]/).map(key).includes(key(name)),
    ),
  )[0]?.code ?? "";

const packer = new Packer(STEPS_PER_DEGREE);
packer.list(
  features.filter(({ properties }) => /^[A-Z]{2}$/.test(properties.iso_a2) && properties.name),
  ({ properties, geometry }) => {
    packer.text(properties.iso_a2);
    packer.text(codeOf(properties));
    packer.list(namesOf(properties), (name) => packer.text(name));
    packer.polygons(partsOf(geometry));
  },
);
packer.save(process.argv[3]);
