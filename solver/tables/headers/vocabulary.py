"""Look-up tables for the words of headers, and the words that cells hold, such as "yes" and "unlimited"."""

import re
import unicodedata

from solver.tables.headers.dictionary import CONCEPTS, RULE_WORDS, SIGNS, UNIT_WORDS


def folded(text: str) -> str:
    """In lower case, without accents, and with single spaces."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text.replace("\N{LATIN SMALL LETTER L WITH STROKE}", "l"))
        text = "".join(letter for letter in parts if not unicodedata.combining(letter))
    return " ".join(text.casefold().split())


CONCEPT_OF = {word: concept for concept, words in CONCEPTS.items() for word in folded(words).split()}
SIGN_OF = {word: sign for sign, words in SIGNS.items() for word in folded(words).split()}
RULE_OF = {word: rule for rule, words in RULE_WORDS.items() for word in folded(words).split()}
UNIT_OF = {word: unit for unit, words in UNIT_WORDS.items() for word in folded(words).split()}


def _listed(phrases: str) -> frozenset[str]:
    return frozenset(map(folded, phrases.split(", ")))


YES = _listed("yes, y, true, 1, x, si, ja, oui, sim, wahr, vrai, verdadero, tak, evet, ya, да, 是, はい, 예")
NO = _listed("no, n, false, 0, nein, non, nao, nee, falsch, faux, falso, nie, hayir, tidak, нет, 否, いいえ")
BLANK = _listed(", -, --, \N{EN DASH}, \N{EM DASH}, n/a, na, null, none, \\n")
UNLIMITED = _listed("unlimited, no limit, inf, any, as needed, ilimitado, unbegrenzt, illimite")
ANY_TIME = _listed("any, any time, anytime, all day, 24h, 24/7, inf")
ANYWHERE = _listed("anywhere, any, open, first stop, last stop, no start, no end, beliebig, offen, libre")
"""In place of a depot, these say that a route has no fixed start or end."""
DEPOT = _listed("depot, depots, deposito")
LIKE_DEPOT = frozenset(folded(CONCEPTS["depot"]).split()) | _listed(
    "distribution centre, distribution center, centro de distribucion, centre de distribution, "
    "verteilzentrum, yard, start"
)
DEPOT_IN_NAME = re.compile(r"(depot|lager|magazijn)\b|distribution cent|cent\w+ de distribu")
PICKUP = _listed(
    "pickup, pick up, pick-up, collection, collect, recogida, abholung, enlevement, collecte, coleta, "
    "ritiro, recoleccion, ramassage, ophalen, odbior, забор, 取货, 集荷, 수거, backhaul"
)
PARTS_OF_DAY = _listed(
    "am, pm, morning, noon, midday, afternoon, evening, night, manana, tarde, noche, manha, noite, matin, "
    "apres-midi, soir, vormittag, vormittags, nachmittag, nachmittags, abend, mattina, pomeriggio, "
    "上午, 下午, 晚上, 午前, 午前中, 午後, 오전, 오후"
)
PLACING_ORDER = frozenset(("order", "pedido", "commande", "auftrag", "bestellung", "bestelldatum", "invoice"))
"""Beside a word for a date or a time, these say when an order was placed, and not when it is due."""
AGREED = frozenset(("eta", "booked", "ordered"))
"""A column under these words only records history, unless it holds an amount or a bound on the time."""
PLAN_WORDS = frozenset(("sequence", "seq", "arrival", "arrive", "eta", "route", "tour", "departure", "leave"))
"""A table with such a header may be an earlier plan."""
IN_USE = _listed(
    "available, active, ok, ready, idle, free, in service, operational, enabled, disponible, disponivel, "
    "disponibile, activo, activa, ativo, actif, attivo, operativo, libre, aktiv, verfugbar, einsatzbereit, "
    "frei, beschikbaar, доступен, 可用, 空闲"
)
OUT_OF_USE = re.compile(
    r"\b(unavailable|(not|no|non|nicht) (available|in service|disponib|verfugbar|einsatzbereit)|indispon|"
    r"inactiv|inativ|inaktiv|out of (service|order|use)|off.?road|maintenance|repair|workshop|broken|"
    r"breakdown|retired|disabled|sold\b|fuera de servicio|mantenimiento|taller|averia|manutenc|manutenz|"
    r"hors service|en panne|defekt|werkstatt|wartung|reparatur|ausser betrieb|ремонт)|维修|停用|故障|不可用"
)
"""Matches the status of a vehicle that cannot be used."""
NOT_TO_VISIT = re.compile(
    r"\b(cancel|anulad|annul|storn|delivered|completed?\b|done\b|closed\b|inactiv|inaktiv|on hold|entregad|"
    r"entregue|livree?\b|geliefert|erledigt|отмен|hold\b|held\b|finished|fulfilled|postponed|deferred|"
    r"suspend|void|rejected|deleted|anulow|geannul|zugestellt|consegnat)|取消|已完成"
)
"""Matches the status of an order that needs no visit, or the header of a column that marks such orders."""
TOTAL = re.compile(
    r"(grand |sub-? ?|sous-)?(totals?|totale?s?|totaal|sum|suma|summe|somme|soma|gesamt(summe|ergebnis)?|"
    r"razem|ukupno|итого)( general| geral)?\W*(\d+\W*\w*\W*)?"
)
WEEKDAYS = frozenset(
    word
    for names in (
        "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs",
        "fri sat sun weekday weekdays weekend lunes martes miercoles jueves viernes sabado domingo",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
    )
    for word in names.split()
)
LONGEST_HEADER = 80
