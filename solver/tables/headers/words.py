"""Split a header into known words, however they are joined, shortened, inflected or misspelt."""

import re
from difflib import get_close_matches
from functools import lru_cache

from solver.tables.headers.vocabulary import CONCEPT_OF, RULE_OF, SIGN_OF, UNIT_OF, folded

KNOWN = CONCEPT_OF.keys() | SIGN_OF.keys() | RULE_OF.keys() | UNIT_OF.keys()
STEMS = {
    "capacity": "capac kapac kapaz kapas kapat грузопод вместим",
    "demand": "deman",
    "weight": "weigh gewich hmotn agirl",
    "volume": "volum объем",
    "quantity": "quantit quantid cantid количеств",
    "pallets": "pallet palet паллет",
    "latitude": "latit",
    "longitude": "longit",
    "speed": "veloc geschw",
    "vehicle": "vehic fahrz",
    "available": "availab disponib verfugb",
    "service": "servic",
    "priority": "priorit priorid",
}
"""A word that begins with one of these stands for the key."""
OFTEN_MISSPELT = ("latitude", "longitude", "capacity", "weight", "demand", "quantity", "vehicle", "earliest")
# These keep their meaning at the end of a word whose beginning is unknown, as in "Kommissionsgewicht".
ENDINGS = ("gewicht", "weight", "volumen", "volume", "kapazitat", "capaciteit", "capacity", "menge", "kosten")
SHORT_FIRST = ("x", "y", "id", "tw", "is", "to")
SHORT_LAST = ("id", "no", "nr", "to", "kg", "km", "m3", "x", "y")
CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
# Korean, Japanese and Chinese, which need no spaces.
UNSPACED = "\u1100-\u11ff\u3040-\u30ff\u3400-\u9fff"
WORD = re.compile(rf"[{UNSPACED}]+|[^\W_{UNSPACED}]+")
PICK_UP = re.compile(r"(?i:pick[-_ ]up(?![a-z]))|[Pp]ickUp(?![a-z])")
LONGEST_WORD = 40


def words_of(text: str) -> list[str]:
    """The folded words. Joined words are split, as in "TimeWindow", "CLIENTID" or "Kundennummer"."""
    plain = re.sub(r"(?i)km\s*[/_]\s*hr?\b", "kmh", text).replace("#", " number ")
    plain = PICK_UP.sub(" pickup ", plain)
    plain = re.sub("[$€£¥₹]", " eur ", plain.replace("\xba", " ").replace("\u0131", "i"))
    return [part for word in WORD.findall(folded(CAMEL.sub(" ", plain))) for part in _known(word)]


@lru_cache(maxsize=4096)
def _known(word: str) -> tuple[str, ...]:
    """The known words that this word stands for, together with any unknown remainder."""
    if word in KNOWN or len(word) > LONGEST_WORD:
        return (word,)
    if re.match(f"[{UNSPACED}]", word):
        return _segmented(word)
    if parts := _compound_parts(word):
        return parts
    if numbered := re.fullmatch(r"(\D+)(\d)", word):
        return (*_known(numbered[1]), numbered[2])
    for meaning, stems in STEMS.items():
        if any(word.startswith(stem) and len(word) - len(stem) <= 8 for stem in stems.split()):
            return (meaning,)
    if ending := next((ending for ending in ENDINGS if word.endswith(ending)), None):
        return word.removesuffix(ending), ending
    alike = [other for other in OFTEN_MISSPELT if other[0] == word[0]]
    return tuple(get_close_matches(word, alike, 1, 0.82)) or (word,)


@lru_cache(maxsize=4096)
def _compound_parts(word: str) -> tuple[str, ...]:
    """The known words that make it up, if there are such. German joins them with an s, an e or an n."""
    if word in KNOWN:
        return (word,)
    for cut in range(len(word) - 1, 0, -1) if len(word) >= 4 else ():
        first, rest = word[:cut], word[cut:]
        if (
            first not in KNOWN
            or (first in UNIT_OF and first != "min")
            or (cut < 3 and first not in SHORT_FIRST)
        ):
            continue
        for tail in (rest, rest[1:]) if rest[0] in "sen" else (rest,):
            if (len(tail) > 2 or tail in SHORT_LAST) and (parts := _compound_parts(tail)):
                return (first, *parts)
    return ()


def _segmented(text: str) -> tuple[str, ...]:
    """At each point the longest known word. What lies between two of them is one unknown word."""
    for start in range(len(text)):
        for end in range(len(text), start, -1):
            if text[start:end] in KNOWN:
                return (*filter(None, [text[:start]]), text[start:end], *_segmented(text[end:]))
    return (text,) if text else ()
