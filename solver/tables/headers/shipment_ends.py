"""Which end of a shipment a header speaks of."""

from solver.tables.headers.dictionary import DELIVERY_WORDS
from solver.tables.headers.leg_directions import END, START
from solver.tables.headers.matching import ORDINALS, HeaderMatch, meanings
from solver.tables.headers.vocabulary import RULE_OF, folded
from solver.tables.headers.words import words_of

SIDE_OF = (
    dict.fromkeys([*START, "sender", "shipper", "absender", "remitente", "expediteur"], "pickup")
    | dict.fromkeys([*END, *folded(DELIVERY_WORDS).split()], "delivery")
    | {word: "pickup" for word, rule in RULE_OF.items() if rule == "pickup"}
)
LATER = frozenset(("pm", "afternoon", "2nd", "3rd", *ORDINALS))


def end_words(title: str) -> list[str]:
    """The words of the header that may name an end, as "pickup" and "origin" do."""
    return [word for word in words_of(title) if word in SIDE_OF]


def without(title: str, word: str) -> str:
    """The rest of the header, in words."""
    words = words_of(title)
    words.remove(word)
    return " ".join(other for other in words if (word, other) != ("drop", "off"))


def further_window(title: str) -> HeaderMatch | None:
    """The field of a header such as "earliest_2" or "Close PM", if it is one of a further window."""
    plain = " ".join(word for word in words_of(title) if word not in LATER)
    times = (each for each in meanings(plain, "stops") if each.field in ("earliest", "latest", "window"))
    return next((each._replace(field=f"{each.field}_2") for each in times), None)
