"""Propose the code page of a table that is not in Unicode.

charset-normalizer judges running text, and takes most short Western tables for something else. So it only
chooses among the code pages that spell more of the table's words plausibly than Windows-1252 does.
"""

import codecs
import re
import unicodedata
from contextlib import suppress
from itertools import islice, pairwise

from solver.tables.schema.encodings import ENCODINGS

WESTERN = "cp1252"
OTHERS = [name for name in ENCODINGS if name != WESTERN and not name.startswith("utf")]
# The letters that languages add to the Latin alphabet. A word keeps to one language.
ADDED_LETTERS = (
    "äöüßé àâæçéèêëîïôœùûüÿ áéíóúñü áàâãçéêíóôõúü àèéìòóù àçèéíïòóúü æøåéóòô åäöéšž áéíóúýþæöð "
    "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ "
    "çğ\N{LATIN SMALL LETTER DOTLESS I}\N{COMBINING DOT ABOVE}öşüâ āčēģīķļņšūž ąčęėįšųūž äõöüšž"
)
ALPHABETS = list(map(set, ADDED_LETTERS.split()))
# How Slavic, Baltic, Romanian, Turkish and DOS text come out in Windows-1252. No Western word is spelt so.
MISSPELT = re.compile(
    r"[ia]æ$|^ð|è[aeiouíáýk]|þ(?![aeiouyáéíóúýæörv])|[eiý]þ|[a-z]{2}º[a-z]|[a-z][“”„][a-z]|"
    r"ñ[b-df-hj-np-tv-xz]|[a-z]ñ$|ç[b-df-hj-np-tv-z]|î[bdgkprsvz]|â[djksz]|[a-z]{3}â$|û[bdgjksvz]"
)
# Letters that in Windows-1252 belong to one language, and those that must then go with them, or must not.
ICELANDIC, ICELANDIC_VOWELS = re.compile("[ðþý]"), re.compile("[áíóúæ]")
ESTONIAN, NOT_ESTONIAN = re.compile("õ(?!e)"), re.compile("[áéíóú]")
HEBREW = "cp1255"
MISPLACED_FINAL = re.compile(r"[\u05da\u05dd\u05df\u05e3\u05e5]\w|[\u05db\u05de\u05e0\u05e6]$")
# Bytes below "@" are digits, spaces and separators in all the code pages, and not parts of letters.
WORD = re.compile(rb"[^\x00-\x3f]+")
PUNCTUATION = re.compile(
    r"[\s@\[-`{-~\u2013\u2014\u2018\u2019\u201c-\u201e\u2022\u2026«»\xb4·°ºª€\u3001\u3002\uff08\uff09\uff0c]"
)
SIGNS_BEFORE, SIGNS_AFTER = "¡¿µ", "²³®™©"
# These two code pages spell their common characters with high bytes alone.
ONLY_HIGH, LOW_BYTE = ("cp949", "gb18030"), re.compile(rb"[\x80-\xa0]")
UNDECODED = re.compile(r"[\udc80-\udcff]")
MOST_WORDS, MOST_BYTES = 400, 2_000_000
FEW_ODD, LONG_WORD = 0.1, 5


def mostly_utf8(data: bytes) -> str | None:
    """Its text, if it is UTF-8 but perhaps for some Western letters that another program has added."""
    with suppress(UnicodeDecodeError):
        return data.decode()
    words = [word.decode(errors="surrogateescape") for word in _words(data)]
    # Two bytes of an Asian code page are now and then valid UTF-8 too, but seldom a whole word.
    whole = [word for word in words if not UNDECODED.search(word) and len(word) > 2]
    if 2 * len(whole) < len(words) and not data.startswith(codecs.BOM_UTF8):
        return None
    text = data.decode(errors="surrogateescape")
    return UNDECODED.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode(WESTERN, "replace"), text)


def code_page(data: bytes) -> str:
    words = _words(data)
    western = _not_western(words)
    is_telling = len(western) > 1 or any(sum(byte > 127 for byte in word) >= LONG_WORD for word in western)
    if not is_telling or len(western) <= FEW_ODD * len(words):
        return WESTERN
    faults = {}
    for name in OTHERS:
        with suppress(UnicodeDecodeError):
            data.decode(name)
            odd = sum(_is_odd(word, name) for word in words)
            # Among equals, one that leaves the misspelt words as they were explains nothing.
            unchanged = sum(
                word.decode(name, "replace") == word.decode(WESTERN, "replace") for word in western
            )
            faults[name] = odd, _foreign_letters(words, name), unchanged
    if 2 * (fewest := min(faults.values()))[0] >= len(western):
        return WESTERN
    names = [name for name, found in faults.items() if found == fewest]
    if HEBREW in names:
        return HEBREW  # Hardly any other text has its final letters in the right places.
    from charset_normalizer import from_bytes  # Slow to load, and few files need it.

    best = from_bytes(b" ".join(words), cp_isolation=names, threshold=1, enable_fallback=False).best()
    return best.encoding.replace("_", "-") if best else names[0]


def _words(data: bytes) -> list[bytes]:
    """The first that are not ASCII, each once."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 100, 0) if first else 0
    found = (word for word in WORD.findall(data, start, start + MOST_BYTES) if not word.isascii())
    return list(islice(dict.fromkeys(found), MOST_WORDS))


def _not_western(words: list[bytes]) -> list[bytes]:
    """Turkish and Lithuanian look like Icelandic word by word, and Hungarian like Estonian."""
    texts = [word.decode(WESTERN, "replace").lower() for word in words]
    may_be_icelandic = any(map(ICELANDIC_VOWELS.search, texts))
    may_be_estonian = not any(map(NOT_ESTONIAN.search, texts))
    return [
        word
        for word, text in zip(words, texts, strict=True)
        if _is_odd(word, WESTERN)
        or (ICELANDIC.search(text) and not may_be_icelandic)
        or (ESTONIAN.search(text) and not may_be_estonian)
    ]


def _foreign_letters(words: list[bytes], encoding: str) -> int:
    """How many of the added Latin letters do not belong to the language that has most of them."""
    letters = set(b" ".join(words).decode(encoding, "replace").lower())
    added = {letter for letter in letters if not letter.isascii() and _script(letter) == "LATIN"}
    return min(len(added - alphabet) for alphabet in ALPHABETS)


def _is_odd(word: bytes, encoding: str) -> bool:
    text = word.decode(encoding, "replace")
    if (encoding in ONLY_HIGH and LOW_BYTE.search(word)) or (
        encoding == WESTERN and MISSPELT.search(text.lower())
    ):
        return True
    if encoding == HEBREW and MISPLACED_FINAL.search(text):
        return True
    if not any(map(str.isalpha, text)):
        return len(text) > 2  # A sign such as £ or ½ may stand alone.
    if encoding == WESTERN:
        text = text.lstrip(SIGNS_BEFORE).rstrip(SIGNS_AFTER)
    return not all(part.isascii() or _is_plausible(part) for part in PUNCTUATION.split(text))


def _is_plausible(word: str) -> bool:
    changes_case = (
        a.islower() and b.isupper() and a != "ß" and not (a + b).isascii() for a, b in pairwise(word)
    )
    if not word.isalpha() or any(changes_case):
        return False
    scripts = set(map(_script, word))
    if "LATIN" not in scripts:
        return "HALFWIDTH" not in scripts and (
            len(scripts) == 1 or scripts <= {"CJK", "HIRAGANA", "KATAKANA"}
        )
    added = [letter for letter in word.lower() if not letter.isascii()]
    if len(scripts) > 1 or (len(added) == len(word) > 1 and not set(added) <= set("äöüßæøå")):
        return False
    return any(alphabet.issuperset(added) for alphabet in ALPHABETS)


def _script(letter: str) -> str:
    return re.split("[ -]", unicodedata.name(letter, ""))[0]
