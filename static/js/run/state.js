// What the run page shows. It knows nothing of where updates and plans come from.

const REMEMBERED_PLANS = 120;

export class RunState {
  /** The number of the plan that the user chose, or null to follow the best. */
  chosen = null;
  /** The key of the highlighted route. */
  selected = null;
  /** "open", "lost" or "gone". */
  connection = "open";
  /** The plan on the page, and its figures. They lag behind `chosen` while routes are being fetched. */
  plan = null;
  figures = null;

  #plans = new Map();
  #fetchPlan;
  #fetching = false;
  #listeners = [];

  constructor(run, plan, fetchPlan) {
    this.#fetchPlan = fetchPlan;
    this.receive(run, plan);
  }

  subscribe(listener) {
    this.#listeners.push(listener);
    listener(this);
  }

  receive(run, plan) {
    if (run.version < this.run?.version) return;
    this.run = run;
    if (plan && !this.#plans.has(plan.number)) this.#remember(plan);
    this.#settle();
  }

  choose(number) {
    this.chosen = number;
    this.#settle();
  }

  /** Choosing the highlighted route again lets go of it. */
  select(key) {
    this.selected = key === this.selected ? null : key;
    this.#settle();
  }

  setConnection(connection) {
    this.connection = connection;
    this.#settle();
  }

  get loading() {
    return this.#fetching;
  }

  /** Whether the server still has the chosen plan, or any plan if none is chosen. */
  get kept() {
    return this.chosen === null ? this.run.plans.length > 0 : Boolean(this.#stored(this.chosen));
  }

  #stored(number) {
    return [...this.run.plans, ...this.run.history].find((figures) => figures.number === number);
  }

  #remember(plan) {
    this.#plans.set(plan.number, plan);
    if (this.#plans.size > REMEMBERED_PLANS) this.#plans.delete(this.#plans.keys().next().value);
  }

  #settle() {
    // A chosen plan stays on the page even after the run has thinned it out of its history.
    const onPage = this.figures?.number === this.chosen ? this.figures : null;
    const choice = onPage ?? this.#stored(this.chosen);
    if (!choice) this.chosen = null;
    const wanted = choice ?? this.run.plans[0];
    if (wanted && wanted.number !== this.plan?.number) {
      if (this.#plans.has(wanted.number)) [this.plan, this.figures] = [this.#plans.get(wanted.number), wanted];
      else this.#fetch(wanted.number);
    }
    for (const listener of this.#listeners) listener(this);
  }

  /** One at a time, so that a dragged slider skips the plans that it passes. */
  async #fetch(number) {
    if (this.#fetching) return;
    this.#fetching = true;
    const plan = await this.#fetchPlan(number);
    this.#fetching = false;
    if (plan) this.#remember(plan);
    else if (this.chosen === number) this.chosen = null;
    else if (this.chosen === null) return;
    this.#settle();
  }
}
