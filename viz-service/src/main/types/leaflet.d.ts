// The server gives Leaflet, from its WebJar, beside our own scripts.
export * from "leaflet";
