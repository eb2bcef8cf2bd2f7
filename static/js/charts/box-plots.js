// A box plot for each algorithm of an experiment.

import { axis, chart, escapedName } from "./chart.js";

const MOST_POINTS = 60;

/** `show([{label, key, values}])` draws them, the first on top. The values are in per cent. */
export const boxPlots = (element) =>
  chart(element, (boxes, colours) => ({
    traces: boxes.map(({ label, key, values }) => ({
      type: "box",
      name: escapedName(label),
      x: values,
      boxpoints: values.length > MOST_POINTS ? "outliers" : "all",
      pointpos: 0,
      jitter: 0.5,
      marker: { color: colours.route(key), size: 4, opacity: 0.7 },
      line: { width: 1.5 },
      hoverinfo: "x",
    })),
    layout: {
      margin: { l: 14, r: 18, t: 6, b: 28 },
      xaxis: axis(colours, { ticksuffix: "%", hoverformat: ".2f", fixedrange: true, visible: boxes.length > 0 }),
      yaxis: axis(colours, { type: "category", autorange: "reversed", fixedrange: true, showgrid: false, ticklabelstandoff: 6, visible: boxes.length > 0 }),
    },
  }));
