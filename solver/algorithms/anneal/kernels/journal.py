"""Keep or undo a step, in time proportional to what the step changed.

Most steps are rejected, and copying the plan for each would cost more than the step. So a step edits the plan
in place. Before its first change to a visit or a route, `edit_visit` or `edit_route` copies the old record
into the journal. `roll_back` copies those records back, and `commit` discards them. A change that bypasses
`edit_visit` and `edit_route` cannot be undone.

The journal also tells other kernels which routes the step has changed.
"""

from solver.algorithms.anneal.kernels.state import Route, State, Visit
from solver.kernels.jit import inlined, kernel


@inlined
def edit_visit(state: State, index: int) -> Visit:
    """Return the visit for changing, after saving it in the journal if this step has not yet."""
    visit = state.visits[index]
    if not visit.journaled:
        state.old_visits[state.counters.journaled_visits] = visit
        state.counters.journaled_visits += 1
        visit.journaled = True
    return visit


@inlined
def edit_route(state: State, index: int) -> Route:
    """Return the route for changing, after saving it in the journal if this step has not yet."""
    route = state.routes[index]
    if not route.journaled:
        state.old_routes[state.counters.journaled_routes] = route
        state.counters.journaled_routes += 1
        route.journaled = True
    return route


@inlined
def count_route(state: State, route: Route, change: int) -> None:
    state.used[route.vehicle_type] += change
    state.counters.used += change


@kernel
def commit(state: State) -> None:
    """Keep the step: update the plan's totals, free the emptied routes and clear the journal."""
    counters = state.counters
    for entry in range(counters.journaled_visits):
        visit = state.visits[state.old_visits[entry].id]
        visit.journaled = False
        if not visit.unsaved:
            visit.unsaved = True
            state.unsaved[counters.unsaved] = visit.id
            counters.unsaved += 1
    for entry in range(counters.journaled_routes):
        old = state.old_routes[entry]
        route = state.routes[old.id]
        route.journaled = False
        counters.cost += route.cost - old.cost
        counters.served += route.size - old.size
        counters.overloaded += int(route.room < 0) - int(old.room < 0)
        if route.size == 0:
            state.free[counters.free] = route.id
            counters.free += 1
    _begin_step(state)


@kernel
def roll_back(state: State) -> None:
    """Restore the plan as it was before the step."""
    counters = state.counters
    for entry in range(counters.journaled_visits):
        state.visits[state.old_visits[entry].id] = state.old_visits[entry]
    for entry in range(counters.journaled_routes):
        old = state.old_routes[entry]
        if state.routes[old.id].size > 0:
            count_route(state, state.routes[old.id], -1)
        if old.size > 0:
            count_route(state, old, 1)
        old.stale = True
        state.routes[old.id] = old
    counters.free += counters.opened
    _begin_step(state)


@inlined
def _begin_step(state: State) -> None:
    counters = state.counters
    counters.change = counters.allowance = 0.0
    counters.journaled_visits = counters.journaled_routes = 0
    counters.opened = counters.pending = counters.gaps = counters.forced = 0
