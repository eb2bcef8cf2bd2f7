// The state of a run's page: the run, the chosen plan and the highlighted route.
//
// Every part of the page subscribes to this one object and redraws from it, so the parts never call each other.
// It makes no requests itself: live-state.js connects it to the server, or to the data in a report.

import { choiceOf, resolve } from "./choice.js";

const REMEMBERED_PLANS = 320;

export class RunState {
  /** The plan that the user chose, as choice.js describes, or null to follow the best. */
  choice = null;
  /** The figures of the plan that the choice stands for at present. */
  wanted = null;
  /** The key of the highlighted route. */
  selected = null;
  /** A key of CONNECTION_NOTICES in status-text.js. */
  connection = "open";
  /** The plan on the page, and its figures. They lag behind `wanted` while routes are being fetched. */
  plan = null;
  figures = null;

  #plans = new Map();
  #fetchPlan;
  #fetching = false;
  #missed = null;
  #listeners = [];

  constructor({ run, plan }, choice, fetchPlan) {
    this.choice = choice;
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
    this.#retry();
  }

  /** Takes a plan's number, a landmark's name, or null for the best. */
  choose(plan) {
    this.choice = choiceOf(this.run, plan);
    this.#retry();
  }

  /** Choosing the highlighted route again deselects it. */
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

  /** Whether the server still has the wanted plan. */
  get kept() {
    return [...this.run.plans, ...this.run.history].some((figures) => figures.number === this.wanted?.number);
  }

  #remember(plan) {
    this.#plans.set(plan.number, plan);
    if (this.#plans.size > REMEMBERED_PLANS) this.#plans.delete(this.#plans.keys().next().value);
  }

  #retry() {
    this.#missed = null;
    this.#settle();
  }

  #settle() {
    const chosen = this.choice && resolve(this.run, this.choice, this.figures);
    if (!chosen) this.choice = null;
    this.wanted = chosen ?? this.run.plans[0] ?? null;
    if (this.wanted && !this.#show(this.wanted)) this.#fetch(this.wanted);
    for (const listener of this.#listeners) listener(this);
  }

  #show(figures) {
    const plan = figures.number === this.plan?.number ? this.plan : this.#plans.get(figures.number);
    if (plan) [this.plan, this.figures] = [plan, figures];
    return Boolean(plan);
  }

  /** Plans are fetched one at a time, so that a dragged slider or a held key skips the plans that it passes. */
  async #fetch(figures) {
    if (this.#fetching || figures.number === this.#missed) return;
    this.#fetching = true;
    const plan = await this.#fetchPlan(figures.number, choiceOf(this.run, figures.number).balance);
    this.#fetching = false;
    if (plan) this.#remember(plan);
    // Shown even if another is wanted by now, or a slow connection would never catch up with a live front.
    if (!this.#show(figures)) this.#missed = figures.number;
    if (!plan && this.choice?.plan === figures.number && this.choice.balance === undefined) this.choice = null;
    this.#settle();
  }
}
