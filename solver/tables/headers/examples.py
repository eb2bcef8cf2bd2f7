"""Match a header to the example headers that a field declares.

Both are reduced to the meanings of their words, so that "max stops" also stands for "StopLimit" and for
"Maximum number of customers per day". A word that the dictionary has no concept for stands for itself.
"""

from functools import cache

from solver.tables.headers.dictionary import CONCEPTS
from solver.tables.headers.vocabulary import CONCEPT_OF, SIGN_OF, UNIT_OF
from solver.tables.headers.words import words_of
from solver.tables.schema.field_spec import FieldSpec
from solver.tables.schema.fields import fields_of
from solver.tables.schema.roles import Role
from solver.tables.schema.units import UNITS

# The concepts that a header may add to an example without changing its meaning.
ABOUT_VEHICLES = frozenset(("vehicle", "driver", "shift", "day", "fixed"))
ABOUT_STOPS = frozenset(("stop", "order", "place"))
ABOUT_KIND = {"whole": {"number", "count"}, "duration": {"time", "duration"}, "distance": {"distance"}}


def fields_like(title: str, role: Role) -> list[str]:
    """The fields that this header names, by their `headers`."""
    words = words_of(title)
    return [name for name, spec in fields_of(role).items() if _matches(words, words, spec.headers, spec)]


def fields_similar_to(title: str, role: Role) -> list[str]:
    """The fields that this header may name: by their `similar_headers` too, and despite unknown words."""
    words = words_of(title)
    known = [word for word in words if word in CONCEPT_OF or word in SIGN_OF or word in UNIT_OF]
    return [
        name
        for name, spec in fields_of(role).items()
        if spec.kind != "text" and _matches(words, known, (*spec.headers, *spec.similar_headers), spec)
    ]


def _matches(words: list[str], counted: list[str], examples: tuple[str, ...], spec: FieldSpec) -> bool:
    """Whether the words say all that an example says, and the `counted` ones add nothing that matters."""
    if not examples:
        return False
    harmless = {
        *(ABOUT_VEHICLES if "fleet" in spec.roles else ABOUT_STOPS),
        *ABOUT_KIND.get(spec.kind, ()),
        *UNITS.get(spec.kind, ()),
    }
    terms = set(map(_term, words))
    essential = {_term(word) for word in counted if CONCEPT_OF.get(word) != "filler"} - harmless
    return any(essential <= _terms_of(example) <= terms for example in examples)


@cache
def _terms_of(example: str) -> frozenset[str]:
    return frozenset(map(_term, words_of(example)))


def _term(word: str) -> str:
    """A word's concept or unit. Most signs are too broad to count: "skill" covers both crane and frozen."""
    if (concept := CONCEPT_OF.get(word, "filler")) != "filler":
        return concept
    return SIGN_OF[word] if SIGN_OF.get(word) in CONCEPTS else UNIT_OF.get(word, word)
