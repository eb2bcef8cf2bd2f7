// The map without streets: plain Plotly scatter traces on two hidden axes.

import { touchScreen } from "../charts/chart.js";
import { Viewport } from "./viewport.js";

export function flatSurface(element, drawing) {
  const viewport = new Viewport(drawing);
  return {
    viewport,
    places: drawing,
    figure: (traces, { x, y }) => ({
      traces: traces.map((trace) => ({ type: "scatter", ...trace })),
      layout: {
        xaxis: { visible: false, range: x },
        yaxis: { visible: false, range: y, scaleanchor: "x" },
        // On a phone, a swipe over the whole map has to scroll the page.
        dragmode: touchScreen && !viewport.zoomed ? false : "pan",
      },
    }),
    follow: () => viewport.follow(element.layout.xaxis.range, element.layout.yaxis.range, element.clientWidth),
  };
}
