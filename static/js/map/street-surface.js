// The street map: Plotly's map traces over tiles.
//
// Plotly has no settings for gestures, and lets a slow or failing tile hold up the routes. So this module
// and tiles.js also speak to the MapLibre map that Plotly draws with, called the engine here.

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

/** Why a drawing of the globe cannot go on the street map, or null if it can. */
export function obstacle({ y, globe }) {
  if (isReport) return "a report loads nothing";
  if (y.some((north) => Math.abs(north / globe.north) > LAST_LATITUDE)) return "too near a pole";
  if (webGl === undefined) {
    const context = document.createElement("canvas").getContext("webgl2");
    context?.getExtension("WEBGL_lose_context")?.loseContext(); // A page may hold only a few.
    webGl = Boolean(context);
  }
  return webGl ? null : "this browser has no WebGL";
}

export function streets(element, drawing, { notes, redraw, signal }) {
  const { longitude, latitude, middle } = projection(drawing);
  const places = { x: drawing.x.map(longitude), y: drawing.y.map((y) => northing(latitude(y))) };
  const viewport = new Viewport(places, { finest: scaleAt(CLOSEST_ZOOM), coarsest: scaleAt(-1) });
  const pinned = pins(element, signal);
  let engine = null;
  let paintTiles = null; // Set once the engine has loaded.
  let wanted = null;

  function adopt() {
    engine = element._fullLayout.map._subplot.map;
    engine.setMaxZoom(CLOSEST_ZOOM).setMinZoom(-1);
    engine.dragRotate.disable();
    engine.touchPitch.disable();
    engine.touchZoomRotate.disableRotation();
    engine.keyboard.disableRotation();
    engine.on("move", () => pinned.place(engine));
    engine.once("load", () => {
      paintTiles = tiles(engine, notes);
      redraw();
    });
  }

  // Plotly would jump back to the first view, even when a route is picked and let go in quick succession.
  element.addEventListener("dblclick", (event) => event.stopPropagation(), { capture: true, signal });

  return {
    viewport,
    places,
    busy: () => engine && (!paintTiles || engine.isMoving()),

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
      if (!engine) adopt();
      if (!paintTiles) return;
      paintTiles(wanted.colours);
      // After a drag by touch, Plotly no longer moves the map itself.
      engine.jumpTo({ center: wanted.center, zoom: wanted.zoom });
      // On a phone, a swipe over the whole map has to scroll the page.
      engine.cooperativeGestures[touchScreen && !viewport.zoomed ? "enable" : "disable"]();
      await null; // Plotly adds the layers of new traces a moment later.
      for (const id of engine.getLayersOrder().filter((id) => engine.getLayer(id).type === "line")) {
        engine.setLayoutProperty(id, "line-cap", "round").setLayoutProperty(id, "line-join", "round");
      }
    },

    follow() {
      const { lng, lat } = engine.getCenter();
      const half = (scaleAt(engine.getZoom()) * element.clientWidth) / 2;
      const [x, y] = [near(lng, middle), northing(lat)];
      viewport.follow([x - half, x + half], [y, y], element.clientWidth);
    },
  };
}

const onMap = (latitude) => Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude));

/** Symbols and text are left to the pins, since Plotly would fetch their pictures from other hosts. */
function mapTrace({ marker, fillcolor, text, ...trace }) {
  const alpha = Math.round(255 * trace.opacity).toString(16).padStart(2, "0");
  return {
    ...trace,
    type: "scattermap",
    mode: trace.mode.replace("+text", ""),
    marker: marker?.symbol ? { size: marker.size, opacity: 0 } : (marker ?? {}),
    fillcolor: fillcolor && fillcolor + alpha, // Fills ignore the trace's opacity.
  };
}
