"""Run the steps from sheets to an instance in their order. The package's docstring lists them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from solver.model import Instance, Units, VehicleType
from solver.model.units import DEFAULT_KMH
from solver.tables.build.instance import assemble
from solver.tables.build.rule_findings import note_rules
from solver.tables.build.sheet_roles import assign_roles
from solver.tables.columns.doubtful import settle_unused
from solver.tables.columns.former_rules import keep_chosen_rows
from solver.tables.columns.shipment_ends import end_views, find_ends
from solver.tables.columns.unnamed_loads import dimensions_in
from solver.tables.fleet.capacities import CapacityReader
from solver.tables.fleet.depots import find_numbered_ends
from solver.tables.fleet.manual_entry import enter_loading_times, entered_table
from solver.tables.fleet.named_vehicles import NamedVehicles
from solver.tables.fleet.own_places import OwnPlaces
from solver.tables.fleet.vehicle_types import FleetReader, UsedRules, drop_speeds
from solver.tables.matrices.leg_lists import value_columns
from solver.tables.matrices.profiles import read_profiles
from solver.tables.matrices.travel import TravelData, stated_unit
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import Recipe
from solver.tables.rows.formula_errors import check_formula_errors
from solver.tables.rows.hidden import settle_hidden_rows
from solver.tables.rows.merged_cells import settle_merges
from solver.tables.rows.selection import rows_left_out
from solver.tables.rows.unread import report_unread
from solver.tables.schema.fields import LOAD_FIELDS
from solver.tables.schema.roles import MATRICES, PLACES, STOPS, Role
from solver.tables.sheets.input_table import InputTable
from solver.tables.sheets.sheet import Sheet
from solver.tables.stops import checks
from solver.tables.stops.coordinates import coordinate_fields, settle_axes
from solver.tables.stops.depots import depot_rows
from solver.tables.stops.join_keys import choose_join_key
from solver.tables.stops.loads import (
    LoadDimension,
    choose_demand,
    dimensions_of,
    exceeds_fleet,
    name_dimensions,
)
from solver.tables.stops.overnight import OvernightPeriod
from solver.tables.stops.place_list import read_all_places
from solver.tables.stops.place_windows import order_windows, settle_night
from solver.tables.stops.places import PlaceRow, ask_about_unknown_demands
from solver.tables.stops.priorities import ask_about_order
from solver.tables.stops.shipments import Ends, pair_ends
from solver.tables.stops.windows import WindowReader, tells_time
from solver.tables.table_reading import Point, TableReading
from solver.tables.unsupported.questions import ask_about_rules
from solver.tables.unsupported.rules import RuleContext


def interpret(
    sheets: Sequence[Sheet], recipe: Recipe | None = None, *, attended: bool = False
) -> TableReading:
    """Read the sheets, and guess whatever the `recipe` does not say.

    Bad content raises no exception. The result lists the faults and the questions, and has an instance once
    none is left open. `attended` means that a user is there to answer. The reader then asks about hidden
    rows, and about a first row with a demand, where it would otherwise assume an answer.
    """
    return Interpreter(sheets, recipe or Recipe(), attended).read()


class Interpreter:
    """One pass over the sheets. The constructor decides what rows and columns mean, and `read` reads them."""

    def __init__(self, sheets: Sequence[Sheet], recipe: Recipe, attended: bool) -> None:
        log = ReadingLog(recipe.answers)
        self._recipe, self._log, self._attended = recipe, log, attended
        self._tables = assign_roles(sheets, recipe, log)
        has_depots = bool(self._of("depots"))
        kept = {table: depot_rows(table, recipe.depots, has_others=has_depots) for table in self._tables}
        for table in self._tables:
            keep_chosen_rows(table, log)
            settle_hidden_rows(table, kept[table], log, attended=attended)
        self._find_by_depots(kept)
        only_drawn = bool(self._of("distances"))
        settle_axes(self._of(*PLACES), log, only_drawn=only_drawn)
        for table in self._tables:
            table.leave_out(rows_left_out(table, self._tables, log) - kept[table])
        self._join_keys = {
            table: choose_join_key(table, self._of("stops"), log) for table in self._of("joined")
        }
        choose_demand(self._of(*STOPS), log)
        typed = any(text.strip() for vehicles in recipe.fleet for text in vehicles.capacity.values())
        self._limited = typed or recipe.capacity_is_set
        settle_unused(self._of(*PLACES), self._of("fleet"), log, limited=self._limited)
        for table in self._tables:
            name_dimensions(table)
            settle_merges(table, log)
        self._ends = {table: end_views(table) for table in self._of("stops")}
        self._views = [view for views in self._ends.values() for view in views.values()]
        settle_axes(self._views, log, only_drawn=only_drawn)
        self._geographic = self._is_geographic()
        stops = self._of("stops")
        self._name = recipe.name or (PurePath(stops[0].sheet.source).stem if stops else "")

    def read(self) -> TableReading:
        log, recipe = self._log, self._recipe
        keys = [
            table.columns[at].dimension for table in self._of(*STOPS) for at in table.having(*LOAD_FIELDS)
        ]
        entered = (
            [entered_table(recipe.fleet, list(dict.fromkeys(keys)) or [""], log)] if recipe.fleet else []
        )
        fleets = [*self._of("fleet"), *entered]
        lists = [*self._of(*PLACES), *self._views, *fleets]
        window_reader = WindowReader(lists, log, timed=self._is_timed(lists), geographic=self._geographic)
        own_places = OwnPlaces(fleets, log, geographic=self._geographic)
        places, depot_assumed = read_all_places(
            self._tables,
            self._join_keys,
            recipe.depots,
            window_reader,
            log,
            attended=self._attended,
            starts=own_places.starts,
            ends=self._ends,
        )
        places = own_places.added_to(places)
        enter_loading_times(places, recipe.loading, log)
        if self._geographic:
            checks.check_outliers(places, log)
        night = settle_night(places, fleets, window_reader)
        order_windows(places, window_reader, log)
        shipments = pair_ends(places, log)
        dimensions = dimensions_of(self._of(*STOPS), places, log)
        if self._has_capacity:
            ask_about_unknown_demands(places, log)
        travel = read_profiles(
            self._of(*MATRICES) if places else [],
            fleets,
            places,
            log,
            geographic=self._geographic,
            timed=window_reader.timed,
        )
        fleet = self._fleet(fleets, places, own_places, dimensions, travel, window_reader, night)
        fleet, allowed = NamedVehicles(fleet, [place for place in places if not place.depot], log).applied()
        self._ask_about_rules(places, dimensions, fleet)
        note_rules(places, fleet, fleets, log)
        depots = {place.where for place in places if place.depot}
        for table in self._tables:
            check_formula_errors(table, depots, log)
            report_unread(table, recipe, log)
        good = [place for place in places if place.where not in log.bad_rows]
        instance = None
        if log.is_clear:
            instance = assemble(
                self._name,
                places,
                fleet,
                dimensions,
                travel,
                geographic=self._geographic,
                shipments=shipments,
                allowed=allowed,
            )
            instance = replace(instance, findings=(*log.findings, *log.assumptions))
        order = {table.name: rank for rank, table in enumerate(self._tables)}
        return TableReading(
            recipe=self._filled_in(),
            instance=instance,
            preview=instance or self._preview(good, shipments, dimensions, travel.units),
            points=tuple(map(_point, good)),
            geographic=self._geographic,
            dimensions={dimension.key: dimension.label for dimension in dimensions},
            faults=tuple(
                sorted(log.faults, key=lambda f: (order.get(f.sheet or "", len(order)), f.row or 0))
            ),
            questions=tuple(log.questions.values()),
            findings=tuple(log.findings),
            understood=dict(log.understood),
            depot_assumed=depot_assumed,
        )

    def _of(self, *roles: Role) -> list[InputTable]:
        return [table for table in self._tables if table.role in roles]

    def _find_by_depots(self, kept: Mapping[InputTable, set[int]]) -> None:
        """Find the columns whose meaning depends on the depots: where vehicles end, and where goods start."""
        depots = [
            (name, row)
            for table in self._of(*PLACES)
            for number, name, row in zip(table.numbers, table.texts("id"), table.rows, strict=True)
            if table.role == "depots" or number in kept[table]
        ]
        for table in self._of("fleet"):
            find_numbered_ends(table, [name for name, _ in depots])
        for table in self._of("stops"):
            find_ends(table, [row for _, row in depots], self._log, has_matrix=bool(self._of(*MATRICES)))

    @property
    def _has_capacity(self) -> bool:
        return self._limited or any(table.having("capacity") for table in self._of("fleet"))

    def _is_geographic(self) -> bool:
        ways = {
            way == ("x", "y"): table
            for table in (*self._of(*PLACES), *self._views)
            if (way := coordinate_fields(table))
        }
        if len(ways) > 1:
            message = (
                f"This table has x and y, but {ways[False].name} has latitude and longitude. "
                "Use the same kind of coordinates in both."
            )
            self._log.fault(message, ways[True].name)
        return list(ways) == [False]

    def _is_timed(self, lists: list[InputTable]) -> bool:
        """Whether times are real minutes, as opposed to the unnamed unit of a benchmark."""
        units = (
            stated_unit(table, *given)
            for table in self._of(*MATRICES)
            for given in value_columns(table, self._log).items()
        )
        return self._geographic or any(map(tells_time, lists)) or any(units)

    def _fleet(
        self,
        tables: list[InputTable],
        places: list[PlaceRow],
        own_places: OwnPlaces,
        dimensions: list[LoadDimension],
        travel: TravelData,
        window_reader: WindowReader,
        night: OvernightPeriod,
    ) -> tuple[VehicleType, ...]:
        by_speed = travel.durations is None and travel.units.kilometres
        usual = VehicleType(
            depot=0,
            capacity=(math.inf,) * len(dimensions),
            speed=travel.units.speed(DEFAULT_KMH) if by_speed else 1.0,
        )
        for table in tables if travel.durations is not None else ():
            drop_speeds(table, self._log)
        depots = [place for place in places if place.depot]
        stops = [place for place in places if not place.depot]
        capacities = CapacityReader(stops, dimensions, self._log, is_set=self._recipe.capacity_is_set)
        reader = FleetReader(
            depots, own_places, capacities, travel.units, usual, window_reader, night, self._log
        )
        return reader.read(
            tables, UsedRules(any(stop.skills for stop in stops), travel.profiles, travel.profile_field)
        )

    def _ask_about_rules(
        self,
        places: list[PlaceRow],
        dimensions: list[LoadDimension],
        fleet: tuple[VehicleType, ...],
    ) -> None:
        depots = [place for place in places if place.depot]
        context = RuleContext(
            depots,
            has_capacity=self._has_capacity,
            has_demand=any(table.having("demand") for table in self._of(*STOPS)),
            lacks_volume="volume"
            in dimensions_in(self._of("fleet"), "capacity") - {key for key, _ in dimensions},
            is_short=self._recipe.may_leave_out or exceeds_fleet(places, dimensions, fleet),
        )
        ask_about_rules(self._of(*PLACES, "fleet"), context, self._log)
        for table in self._of(*STOPS):
            ask_about_order(table, self._log, is_short=context.is_short)

    def _preview(
        self, good: list[PlaceRow], shipments: list[Ends], dimensions: list[LoadDimension], units: Units
    ) -> Instance | None:
        """The rows that have coordinates and no fault, as an instance for the map."""
        placed = [place for place in good if place.coordinates]
        if not placed:
            return None
        fleet = tuple(VehicleType(depot=node) for node, place in enumerate(placed) if place.depot)
        drawn = set(placed)
        return assemble(
            self._name,
            placed,
            fleet,
            dimensions,
            TravelData(None, None, units),
            geographic=self._geographic,
            shipments=[ends for ends in shipments if drawn.issuperset(ends)],
        )

    def _filled_in(self) -> Recipe:
        """The recipe with every guess written into it."""
        sheets = {
            table.name: table.recipe.model_copy(
                update={
                    "role": table.role,
                    "header": table.header,
                    "columns": table.columns,
                    "unit": table.unit,
                }
            )
            for table in self._tables
        }
        return self._recipe.model_copy(update={"name": self._name, "sheets": sheets})


def _point(place: PlaceRow) -> Point:
    from_fleet = place.table.role == "fleet"
    return Point(place.id, place.name, place.depot, place.coordinates, place.service, from_fleet)
