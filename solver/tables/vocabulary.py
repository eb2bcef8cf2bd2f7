"""The words of headers and cells in several languages, by what they mean. All are folded: see `words_of`."""

import re
import unicodedata
from functools import lru_cache

CONCEPTS = {
    "id": "id ids identifier identificador identifiant identificativo key uid",
    "code": "code codigo cod codice kod ref reference referencia referenz kennung plate registration reg "
    "placa matricula kennzeichen immatriculation targa kenteken",
    "number": "number no nr num nummer numero n nro index idx nb",
    "name": "name names nombre nom nome naam nazwa naziv bezeichnung label title company firma empresa "
    "societe business",
    "type": "type typ tipo kind art role category categoria categorie kategorie soort model modelo class",
    "lat": "lat latitude latitud latitudine breite breitengrad breedtegraad szerokosc enlem широта 纬度 緯度",
    "lon": "lon lng long longitude longitud longitudine lange laenge langengrad laengengrad lengtegraad "
    "dlugosc boylam долгота 经度 経度",
    "x": "x easting rechtswert",
    "y": "y northing hochwert",
    "coordinates": "coordinates coordinate coord coords coordenadas coordenada coordonnees koordinaten "
    "koordinate gps geo position pos geometry wkt geolocation",
    "demand": "demand demands demanda demande domanda bedarf nachfrage vraag popyt",
    "amount": "amount quantity qty cantidad quantite quantita quantidade menge hoeveelheid ilosc load carga "
    "ladung charge carico size units unidades pieces pcs stuck items",
    "weight": "weight wt peso gewicht poids waga mass masse вес",
    "volume": "volume vol volumen cube cbm objetosc объем",
    "pallets": "pallets pallet palets palet paletten palette palettes pallett paletes bancali",
    "parcels": "parcels parcel packages package paquetes bultos pakete colis colli pakketten",
    "boxes": "boxes box cartons cases crates cajas kisten kartons caisses caixas dozen",
    "capacity": "capacity capacities cap capacidad capacite capacita capacidade kapazitat kapazitaet "
    "capaciteit payload nutzlast zuladung ladownosc portata laadvermogen",
    "service": "service servicio servico servizio unloading unload dwell handling descarga dechargement "
    "entlade entladung stand aufenthalt atencion atendimento obslugi",
    "duration": "duration durations duracion duree durata duracao dauer duur",
    "time": "time times hora horas heure heures zeit zeiten uhrzeit tiempo tiempos temps tempo ora tijd czas",
    "window": "window windows tw slot ventana fenetre fenster janela finestra venster okno horario horaire "
    "horaires horaria creneau franja orario plage",
    "shift": "shift turno schicht work working arbeit jornada travail dienst",
    "earliest": "earliest ready fruhestens fruehestens fruheste frueheste early",
    "latest": "latest due deadline spatestens spaetestens spateste spaeteste late",
    "from": "from start starts begin begins after desde inicio inicial von ab beginn debut inizio dalle van "
    "vanaf od",
    "to": "to end ends until till finish before by hasta fin final bis ende fim ate fine alle tot eind",
    "open": "open opens opening apertura abre ouverture offnung oeffnung offnet abertura",
    "close": "close closes closing cierre cierra fermeture schliesst schluss chiusura fechamento",
    "cost": "cost costs costo coste cout kosten custo koszt rate price tarifa",
    "fixed": "fixed fix fijo fixe fixo fisso vaste daily",
    "variable": "variable variabel variavel",
    "distance": "distance distances dist distancia distancias distanz distanzen entfernung entfernungen "
    "strecke distanza afstand mileage",
    "range": "range autonomia autonomie reichweite alcance",
    "speed": "speed velocidad vitesse geschwindigkeit velocidade velocita snelheid",
    "max": "max maximum maximo maxima maximal maximale limit limite longest",
    "count": "count anzahl aantal many",
    "returns": "return returns regresa regreso retorno retour ruckkehr rueckkehr roundtrip",
    "address": "address addr street direccion calle adresse strasse rue endereco indirizzo adres straat "
    "postcode zip zipcode postal plz cp postleitzahl country pais land pays state house haus адрес",
    "town": "city town ciudad ville stadt ort cidade citta plaats miasto",
    "phone": "phone tel telephone telefono telefon telefone telefoon mobile movil celular handy телефон",
    "notes": "notes note comment comments remarks remark instructions notas nota observaciones comentarios "
    "bemerkung bemerkungen hinweis notiz notizen remarques commentaire opmerking uwagi contact description",
    "stop": "stop stops customer customers cust client clients cliente clientes kunde kunden klant klanten "
    "klient store stores shop tienda destino destinos destination destinations parada paradas arret "
    "magasin filiale recipient consignee job jobs visit visits",
    "place": "location locations place site sites node point punto ubicacion lugar lieu standort",
    "order": "order orders pedido pedidos auftrag auftrage commande commandes shipment delivery deliveries "
    "entrega entregas liefer lieferung livraison consegna",
    "depot": "depot depots deposito depositos warehouse warehouses almacen bodega lager entrepot magazzino "
    "magazijn magazyn hub base origen origenes origin dc cedi cedis armazem склад",
    "vehicle": "vehicle vehicles veh fleet truck trucks vans lorry vehiculo vehiculos flota camion camiones "
    "fahrzeug fahrzeuge fuhrpark flotte lkw vehicule vehicules veiculo veiculos frota veicolo veicoli "
    "voertuig voertuigen pojazd",
    "driver": "driver drivers conductor chofer fahrer chauffeur motorista autista",
    "filler": "of the in at per is for how de del la el le du des d en der pro por par di da do total gesamt "
    "available availability disponible disponibles needed required requested gross brutto bruto net avg "
    "average media promedio estimated arrival route trip tour home deg degrees decimal wgs84 dd hh mm ss "
    "eur usd gbp chf optional utile travel",
}
UNIT_WORDS = {
    "s": "s sec secs second seconds segundos seg sekunden sek secondes",
    "min": "min mins minute minutes minutos minuten minuti mn",
    "h": "h hr hrs hour hours std stunden",
    "kg": "kg kgs kilo kilos kilogram kilograms kilogramos kilogramm",
    "g": "g gram grams gramos gramm",
    "t": "t ton tons tonne tonnes tonnen toneladas",
    "lb": "lb lbs pounds",
    "m3": "m3 cbm",
    "l": "l litre litres liter liters litros",
    "ft3": "ft3 cuft",
    "km": "km kms kilometre kilometres kilometer kilometers kilometros",
    "m": "m metre metres meter meters metros",
    "mi": "mi mile miles",
    "kmh": "kmh kph",
    "mph": "mph",
}
CONCEPT_OF = {word: concept for concept, words in CONCEPTS.items() for word in words.split()}
UNIT_OF = {word: unit for unit, words in UNIT_WORDS.items() for word in words.split()}


def _listed(phrases: str) -> frozenset[str]:
    return frozenset(phrases.split(", "))


YES = _listed("yes, y, true, 1, x, si, ja, oui, sim, wahr, vrai, verdadero")
NO = _listed("no, n, false, 0, nein, non, nao, nee, falsch, faux, falso")
BLANK = _listed(", -, --, \N{EN DASH}, \N{EM DASH}, n/a, na, null, none, \\n")
UNLIMITED = _listed("unlimited, no limit, any, as needed, ilimitado, unbegrenzt, illimite")
ANY_TIME = _listed("any, any time, anytime, all day, 24h, 24/7")
DEPOT = _listed("depot, depots, deposito")
LIKE_DEPOT = frozenset(CONCEPTS["depot"].split()) | _listed(
    "distribution centre, distribution center, centro de distribucion, centre de distribution, "
    "verteilzentrum, yard, start"
)
PICKUP = _listed("pickup, pick up, pick-up, collection, recogida, abholung, enlevement, collecte")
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
CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


def folded(text: str) -> str:
    """In lower case, without accents, and with single spaces."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text.replace("\N{LATIN SMALL LETTER L WITH STROKE}", "l"))
        text = "".join(letter for letter in parts if not unicodedata.combining(letter))
    return " ".join(text.casefold().split())


def words_of(text: str) -> list[str]:
    """Folded words. Those that run together are parted, as in "TimeWindow", "CLIENTID" or "Kundennummer"."""
    plain = re.sub(r"(?i)km\s*[/_]\s*hr?\b", "kmh", text).replace("#", " number ").replace("\xba", " ")
    words = re.findall(r"[^\W_]+", folded(CAMEL.sub(" ", plain)))
    return [part for word in words for part in _parted(word) or [word]]


@lru_cache(maxsize=4096)
def _parted(word: str) -> tuple[str, ...]:
    """The known words that make it up, if there are such. German joins them with an s or an e."""
    if word in CONCEPT_OF or word in UNIT_OF:
        return (word,)
    if not 4 <= len(word) <= 40:
        return ()
    for cut in range(len(word) - 1, 0, -1):
        first, rest = word[:cut], word[cut:]
        if first not in CONCEPT_OF or (cut < 3 and first not in ("x", "y", "id", "tw", "is")):
            continue
        for tail in (rest, rest[1:]) if rest[0] in "se" else (rest,):
            if (len(tail) > 2 or tail in ("id", "no", "nr", "to", "kg", "km", "m3", "x", "y")) and (
                parts := _parted(tail)
            ):
                return (first, *parts)
    return ()
