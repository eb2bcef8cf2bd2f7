// The street map: Plotly's map traces over tiles.
//
// Plotly has no settings for gestures, and lets a slow or failing tile hold up the routes. So this module
// and tiles.js also use the MapLibre map that Plotly draws with, which they call `maplibre`.

import { touchScreen } from "../charts/chart.js";
import { isReport } from "../fetch-json.js";
import { pins } from "./pins.js";
import { near, projection } from "./projection.js";
import { tiles } from "./tiles.js";
import { Viewport } from "./viewport.js";

const BARE_STYLE = { version: 8, sources: {}, layers: [] };
const WORLD_PX = 512; // At zoom 0.
const CLOSEST_ZOOM = 19;
const LAST_LATITUDE = 85;
const RADIAN = 180 / Math.PI;

// The viewport is in Mercator's plane, with a degree of longitude as its unit.
const northing = (latitude) => RADIAN * Math.asinh(Math.tan(latitude / RADIAN));
const latitudeAt = (northing) => RADIAN * Math.atan(Math.sinh(northing / RADIAN));
const scaleAt = (zoom) => 360 / WORLD_PX / 2 ** zoom;

let webGl;

/** Why an instance with latitude and longitude cannot go on the street map, or null if it can. */
export function whyNoStreets({ y, globe }) {
  if (isReport) return "a saved report does not load map tiles";
  if (y.some((north) => Math.abs(north / globe.north) > LAST_LATITUDE)) return "the stops are too close to a pole";
  if (webGl === undefined) {
    const context = document.createElement("canvas").getContext("webgl2");
    context?.getExtension("WEBGL_lose_context")?.loseContext(); // A page may hold only a few.
    webGl = Boolean(context);
  }
  return webGl ? null : "this browser has no WebGL";
}

export function streetSurface(element, drawing, { notes, redraw, signal }) {
  const { longitude, latitude, middle } = projection(drawing);
  const places = { x: drawing.x.map(longitude), y: drawing.y.map((y) => northing(latitude(y))) };
  const viewport = new Viewport(places, { finest: scaleAt(CLOSEST_ZOOM), coarsest: scaleAt(-1) });
  const pinned = pins(element, signal);
  let maplibre = null;
  let paintTiles = null; // Set once MapLibre has loaded.
  let wanted = null;

  function adopt() {
    maplibre = element._fullLayout.map._subplot.map;
    maplibre.setMaxZoom(CLOSEST_ZOOM).setMinZoom(-1);
    maplibre.dragRotate.disable();
    maplibre.touchPitch.disable();
    maplibre.touchZoomRotate.disableRotation();
    maplibre.keyboard.disableRotation();
    maplibre.on("move", () => pinned.place(maplibre));
    maplibre.once("load", () => {
      paintTiles = tiles(maplibre, notes);
      redraw();
    });
  }

  // Plotly would jump back to the first view, even when a route is selected and deselected in quick succession.
  element.addEventListener("dblclick", (event) => event.stopPropagation(), { capture: true, signal });

  return {
    viewport,
    places,
    busy: () => maplibre && (!paintTiles || maplibre.isMoving()),

    figure(traces, { x, y }, colours, { width }) {
      const center = { lon: (x[0] + x[1]) / 2, lat: latitudeAt((y[0] + y[1]) / 2) };
      const zoom = Math.log2((scaleAt(0) * width) / (x[1] - x[0]));
      const inDegrees = (values, convert) => values.map((value) => (value === null ? null : convert(value)));
      const placed = traces.map(({ x, y, ...trace }) => ({ ...trace, lon: inDegrees(x, longitude), lat: inDegrees(y, (north) => onMap(latitude(north))) }));
      wanted = { center, zoom, colours };
      pinned.show(placed);
      element._promises = []; // Or Plotly would first wait for every tile of the last drawing.
      return { traces: placed.map(mapTrace), layout: { map: { style: BARE_STYLE, center, zoom, fitbounds: false } } };
    },

    async drawn() {
      if (!maplibre) adopt();
      if (!paintTiles) return;
      paintTiles(wanted.colours);
      // After a drag by touch, Plotly no longer moves the map itself.
      maplibre.jumpTo({ center: wanted.center, zoom: wanted.zoom });
      // On a phone, a swipe over the whole map has to scroll the page.
      maplibre.cooperativeGestures[touchScreen && !viewport.zoomed ? "enable" : "disable"]();
      await null; // Plotly adds the layers of new traces a moment later.
      for (const id of maplibre.getLayersOrder().filter((id) => maplibre.getLayer(id).type === "line")) {
        maplibre.setLayoutProperty(id, "line-cap", "round").setLayoutProperty(id, "line-join", "round");
      }
    },

    follow() {
      const { lng, lat } = maplibre.getCenter();
      const half = (scaleAt(maplibre.getZoom()) * element.clientWidth) / 2;
      const [x, y] = [near(lng, middle), northing(lat)];
      viewport.follow([x - half, x + half], [y, y], element.clientWidth);
    },
  };
}

const onMap = (latitude) => Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude));

/** Symbols and text are left to the pins, since Plotly would fetch their pictures from other hosts. */
function mapTrace({ marker, line, fillcolor, text, ...trace }) {
  const alpha = Math.round(255 * trace.opacity).toString(16).padStart(2, "0");
  return {
    ...trace,
    type: "scattermap",
    mode: trace.mode.replace("+text", ""),
    marker: marker?.symbol ? { size: marker.size, opacity: 0 } : (marker ?? {}),
    line: { color: line?.color, width: line?.width }, // It has no dashes.
    fillcolor: fillcolor && fillcolor + alpha, // Fills ignore the trace's opacity.
  };
}
