// The flat map. Like streets.js, it is a surface on which map.js shows the traces of map-traces.js.

import { touchScreen } from "../charts/chart.js";
import { Viewport } from "./viewport.js";

export function plane(element, drawing) {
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
