// The table of a comparison, which has each run's best plan.

import { byId, element, setText } from "../dom.js";
import { counted, digitsFor, fixed, number, percent, scaleOf, searchTime, signedPercent } from "../numbers.js";
import { stateBadge } from "../run/status-text.js";

/** Returns the function that fills in the table, given the hypervolumes by entry. */
export function standings({ drawing, figure }, entries) {
  const table = byId("standings");
  const anyFront = entries.some(({ kind }) => kind);
  const unused = { gap: !entries.some(({ known }) => known), plans: !anyFront, volume: !anyFront };
  for (const heading of table.querySelectorAll("[data-column]")) if (unused[heading.dataset.column]) heading.remove();
  const columns = [...table.querySelectorAll("[data-column]")].map((heading) => heading.dataset.column);
  const rows = entries.map((entry) => {
    const row = table.querySelector(`[data-entry="${entry.rank}"]`);
    const cells = columns.map((name) => row.appendChild(element("td", { className: `number ${name}` })));
    return { entry, cells, mark: row.querySelector(".state") };
  });

  return (volumes) => {
    const plans = entries.flatMap(({ state }) => state.run.plans.slice(0, 1));
    const digits = digitsFor(plans.flatMap(({ distance, longest }) => [distance, longest]));
    const bestValue = (entry) => (entry.state.run.plans[0]?.unserved === 0 ? entry.getValue(entry.state.run.plans[0]) : Infinity);
    const least = Math.min(...entries.map(bestValue));
    for (const { entry, cells, mark } of rows) {
      const { run, connection } = entry.state;
      const [best] = run.plans;
      const [state, label] = stateBadge(run, connection);
      mark.dataset.state = state;
      setText(mark, label);
      const texts = best && {
        value: scaleOf(drawing, figure).text(entry.getValue(best)),
        distance: fixed(best.distance, digits),
        behind: best.unserved ? `${counted(best.unserved, "stop")} not served` : bestValue(entry) === least ? "best" : least && signedPercent(bestValue(entry) / least - 1),
        gap: entry.known && !best.unserved && signedPercent(best[entry.knownFigure] / entry.known - 1),
        vehicles: number(best.vehicles),
        longest: fixed(best.longest, digits),
        plans: number(run.plans.length),
        volume: volumes.has(entry) && percent(volumes.get(entry), 2),
        seconds: searchTime(run.seconds),
      };
      for (const [at, name] of columns.entries()) setText(cells[at], texts?.[name] || "–");
    }
  };
}
