// Which plan of a run is on the map. The choice is also the query of the page's address.
//
// A live front keeps dropping plans that newer ones beat, so a plan's number alone may soon name nothing. A choice
// therefore says what to show instead. vrpsite/runs/output/choice.py reads the same queries. A choice is one of:
//   {plan: 7}                   exactly that plan, from the replay
//   {plan: 7, balance: 1870}    that plan of a front, or once it is dropped, the cheapest that is at least as fair
//   {plan: "knee"}              whichever plan is the best compromise at present; likewise "fairest"

const FOLLOWED = ["knee", "fairest"];

/** The plans of the front. A single route, or a plan that leaves stops out, has no balance and is no part of it. */
export const frontOf = (run) => run.plans.filter((plan) => plan.balance != null);

export function choiceOf(run, plan) {
  if (plan === null || plan === "cheapest") return null;
  const point = frontOf(run).find(({ number }) => number === plan);
  return point ? { plan, balance: point.balance } : { plan };
}

/** A comparison has a choice for each run, with a `suffix` such as "-2" on its keys. */
export function choiceIn(search, suffix = "") {
  const query = new URLSearchParams(search);
  const [plan, balance] = [query.get(`plan${suffix}`), Number.parseFloat(query.get(`balance${suffix}`))];
  if (FOLLOWED.includes(plan)) return { plan };
  if (!Number(plan)) return null;
  return Number.isFinite(balance) ? { plan: Number(plan), balance } : { plan: Number(plan) };
}

export const queryOf = (choice, suffix = "") => new URLSearchParams(Object.entries(choice ?? {}).map(([key, value]) => [key + suffix, value])).toString();

/** The figures of the plan that a choice stands for now. A replayed plan stays while it is `onPage`. */
export function resolve(run, { plan, balance }, onPage) {
  const front = frontOf(run);
  const numbered = (number) => [...run.plans, ...run.history, onPage].find((figures) => figures?.number === number);
  if (FOLLOWED.includes(plan)) {
    const number = run.front?.landmarks[plan];
    return number ? numbered(number) : run.plans[0];
  }
  if (balance === undefined || !front.length) return numbered(plan);
  return front.find((point) => point.balance <= balance) ?? front.at(-1);
}
