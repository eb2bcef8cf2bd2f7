"""Users' text in any script: cleaning it, shortening it, and setting it beside other text.

Python's `isprintable` and `isalnum` suit only some scripts. The first refuses the joiners that Persian and
emoji are spelt with. The second refuses the vowels of Hindi and Thai, and accents that are stored as marks.

Text that runs from right to left draws in the numbers and punctuation after it, so that a name takes the
house number from the address beside it. Unicode's isolates, which are invisible, keep each piece to itself.
static/js/names.js does the same in the browser.
"""

import re
import unicodedata

JOINERS = "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"
# The embeddings, overrides and isolates, which would act on whatever follows a name; and the byte order mark.
STRAY_CONTROLS = re.compile("[\u202a-\u202e\u2066-\u2069\ufeff]")
RIGHT_TO_LEFT = "\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
ANY_RIGHT_TO_LEFT = re.compile(f"[{RIGHT_TO_LEFT}]")
QUOTE_OR_PHRASE = re.compile(
    f'(?<!\\w)"[^"\n]*"(?!\\w)|[{RIGHT_TO_LEFT}](?:[{RIGHT_TO_LEFT}{JOINERS}0-9 "\'-]*[{RIGHT_TO_LEFT}])?'
)


def one_line(text: str) -> str:
    """Without control codes, and with single spaces. It is empty if nothing in it can be seen."""
    letters = (" " if unicodedata.category(letter) in ("Cc", "Cs") else letter for letter in text)
    line = " ".join(STRAY_CONTROLS.sub("", "".join(letters)).split())
    return line if any(unicodedata.category(letter) not in ("Cf", "Zs") for letter in line) else ""


def is_attached(letter: str) -> bool:
    """Whether it belongs to the letter before it: a mark, a joiner, a skin tone or a part of a flag."""
    is_emoji_part = "\U0001f3fb" <= letter <= "\U0001f3ff" or "\U000e0020" <= letter <= "\U000e007f"
    return is_emoji_part or letter in JOINERS or unicodedata.category(letter).startswith("M")


def is_visible(letter: str) -> bool:
    """Whether it is a part of the text, and not a code that steers a terminal or the text after it."""
    return letter.isprintable() or is_attached(letter)


def shortened(text: str, length: int) -> str:
    """At most `length` characters, and never cut between a letter and what is attached to it."""
    end = length
    while 0 < end < len(text) and (is_attached(text[end]) or text[end - 1] in JOINERS):
        end -= 1
    return text[: end or length]


def isolated(name: str) -> str:
    """A name that is safe to set beside other text. Only a right-to-left name gets isolates."""
    lines = STRAY_CONTROLS.sub("", name).split("\n")
    return "\n".join(f"\u2068{line}\u2069" if ANY_RIGHT_TO_LEFT.search(line) else line for line in lines)


def names_isolated(sentence: str) -> str:
    """An English sentence, with each quotation and each phrase that runs from right to left isolated."""
    return QUOTE_OR_PHRASE.sub(lambda found: isolated(found[0]), STRAY_CONTROLS.sub("", sentence))
