// A route's day in order, put together from its document. vrpsite/json_types/browser.py describes the parts.

/** The nodes that a route passes in order: its start if it has one, its stops and reloads, and its end if it has one. */
export function pathOf({ depot, openStart, stops, reloads, end }) {
  const trips = stops.flatMap((node, at) => (reloads.includes(at) ? [depot, node] : [node]));
  return [...(openStart ? [] : [depot]), ...trips, ...(end === null ? [] : [end])];
}

/** The trip of the route's stop `at`, counted from 1. */
export const tripOf = (route, at) => 1 + route.reloads.filter((before) => before <= at).length;

/** Each step has a `kind`, a `node` or null, and its times. A stop also has `at`, which counts the stops from 0. */
export function stepsOf(route) {
  const { day } = route;
  const steps = route.stops.map((node, at) => {
    const [arrive, start, leave] = route.visits[at] ?? [];
    return { kind: "stop", node, at, arrive, start, leave, setup: day?.setups[at] ?? 0, load: day?.aboard[at] };
  });
  const events = day?.events ?? [
    { kind: "start", after: 0, node: route.openStart ? null : route.depot, leave: route.leaves },
    { kind: "end", after: steps.length, node: route.end, arrive: route.returns },
  ];
  for (const event of [...events].reverse()) if (event.node !== null || event.kind === "break") steps.splice(event.after, 0, event);
  return steps;
}
