// The clusters, sectors and paths that a published method draws under the routes. solver/model/sketch.py describes the layers.

const ARC_DEGREES = 3;

/** `dot` is the size of a stop on screen. */
export function sketchTraces(drawing, layers, routes, colours, dot) {
  const at = (node) => [drawing.x[node], drawing.y[node]];
  const draw = {
    regions: ({ groups }) =>
      [...coloured(groups, routes, colours)].flatMap(([colour, alike]) =>
        strokes(alike.map((nodes) => hull(nodes.map(at))), colour, 2 * dot + 5, filled(colour, 0.16)),
      ),
    paths: ({ groups }) => strokes(groups.map((nodes) => nodes.map(at)), colours.text, dot + 4, { opacity: 0.2 }),
    sectors: ({ depots, reaches, start, sweep }) =>
      strokes(depots.map((depot, rank) => wedge(at(depot), reaches[rank], start, sweep)), colours.accent, 1, filled(colours.accent, 0.12)),
  };
  return layers.flatMap((layer) => draw[layer.shape](layer).map((trace) => ({ ...trace, name: layer.shape })));
}

const filled = (fillcolor, opacity) => ({ fill: "toself", fillcolor, opacity });

/** One trace for many lines, separated by nulls. A line of no length would not show, so it is a dot. */
function strokes(shapes, color, width, style) {
  const trace = (points) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y), hoverinfo: "skip" });
  const lines = trace(shapes.flatMap((points) => [...points, [null, null]]));
  const dots = shapes.flatMap(([first, ...others]) => (first && others.every(([x, y]) => x === first[0] && y === first[1]) ? [first] : []));
  return [
    { ...lines, mode: "lines", line: { color, width, simplify: false }, ...style },
    ...(dots.length ? [{ ...trace(dots), mode: "markers", marker: { color, size: width }, opacity: style.opacity }] : []),
  ];
}

/** Groups by colour. A group that lies on a single route takes that route's colour. */
function coloured(groups, routes, colours) {
  const keyOf = new Map(routes.flatMap(({ key, stops }) => stops.map((node) => [node, key])));
  const alike = new Map();
  groups.forEach((nodes, rank) => {
    const keys = new Set(nodes.filter((node) => keyOf.has(node)).map((node) => keyOf.get(node)));
    const colour = colours.route(keys.size === 1 ? [...keys][0] : rank);
    if (!alike.has(colour)) alike.set(colour, []);
    alike.get(colour).push(nodes);
  });
  return alike;
}

/** The convex hull as a closed line, by Andrew's monotone chain. */
function hull(points) {
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  const side = (ordered) =>
    ordered.reduce((chain, point) => {
      while (chain.length > 1 && !turnsLeft(chain.at(-2), chain.at(-1), point)) chain.pop();
      chain.push(point);
      return chain;
    }, []);
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...side(points), ...side(points.reverse())];
}

function wedge([x, y], reach, start, sweep) {
  const steps = Math.max(1, Math.ceil(sweep / ARC_DEGREES));
  const angles = Array.from({ length: steps + 1 }, (_, step) => ((start + (sweep * step) / steps) * Math.PI) / 180);
  return [[x, y], ...angles.map((angle) => [x + reach * Math.cos(angle), y + reach * Math.sin(angle)]), [x, y]];
}
