"""Tells from a heading's words what kind of thing lies below it, and on what theme.

Two vocabularies seldom word their upper levels alike. These tables let "birds" speak against
"lifting equipment", and "military" for "defence". They know English and German.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from msgspec import Struct

from archipel.ontology.function_words import function_words
from archipel.ontology.inflection import base_form
from archipel.ontology.label_words import words_of

NAME, PEOPLE, ANIMAL, PLANT, BODY = "names", "people", "animals", "plants", "the body"
BUILDING, LAND, OBJECT, WORK = "buildings", "nature", "objects", "works of art"
MATERIAL, PROCESS, STYLE, IDEA = "materials", "activities", "styles", "ideas"

_KINDS = {
    NAME: (
        "named individuals saints gods goddesses deities divinities heroes characters "
        "cities towns villages countries counties continents landmarks",
        "Heilige Götter Gottheiten Helden Städte Orte Länder Geografika",
    ),
    PEOPLE: (
        "people persons occupations professions workers artists craftsmen adults clergy",
        "Personen Menschen Berufe Künstler Handwerker",
    ),
    ANIMAL: (
        "animals birds mammals fishes insects reptiles fauna creatures",
        "Tiere Vögel Säugetiere Fische Insekten",
    ),
    PLANT: ("plants flowers trees flora vegetation vegetal", "Pflanzen Blumen Bäume"),
    BODY: ("body anatomy", "Körper Anatomie"),
    BUILDING: (
        "architecture architectural buildings structures structural monuments sites premises "
        "storeys spaces dwellings rooms interiors fortifications venues townscapes settlements",
        "Architektur Bauwerke Gebäude Bauten Bauteile Räume",
    ),
    LAND: (
        "landscapes landforms seascapes coasts weather phenomena astronomy nature",
        "Landschaften Natur Wetter Gewässer",
    ),
    OBJECT: (
        "objects artefacts artifacts equipment tools implements instruments devices machinery "
        "machines appliances containers vessels utensils furniture furnishings fittings clothing "
        "clothes garments costume accessories jewellery jewelry weapons vehicles toys",
        "Objekte Gegenstände Geräte Werkzeuge Maschinen Gefäße Möbel Kleidung Waffen Fahrzeuge",
    ),
    WORK: (
        "works paintings prints drawings sculptures photographs images documents genres",
        "Werke Kunstwerke Gemälde Gattungen",
    ),
    MATERIAL: (
        "materials substances metals alloys rocks minerals fibres fibers paint pigments coating",
        "Materialien Material Werkstoffe Baustoffe Metalle Gesteine",
    ),
    PROCESS: (
        "processes techniques activities actions events making forming assembling pastimes sport "
        "disciplines",
        "Techniken Verfahren Tätigkeiten Ereignisse",
    ),
    STYLE: (
        "styles periods cultures movements nationality ethnicity",
        "Stile Epochen Kulturen",
    ),
    IDEA: (
        "concepts ideas emotions qualities seasons times",
        "Begriffe Ideen Gefühle Eigenschaften",
    ),
}
_THEMES = {
    "art": ("art arts artists sculpture painting decorative ornament", "Kunst Malerei"),
    "crime": ("crime punishment law legal justice", "Recht Justiz"),
    "dress": ("dress clothing clothes costume fashion garments personal", "Kleidung Mode"),
    "farming": ("agriculture agricultural farm fishing garden gardening", "Landwirtschaft Garten"),
    "food": ("food foodstuffs drink kitchen cooking nutrition eating", "Nahrung Küche"),
    "health": ("medical medicine health diseases welfare", "Medizin Gesundheit"),
    "home": ("domestic residential household housing dwelling furnishings furniture", "Wohnen"),
    "industry": ("industry industrial crafts manufacture workspaces machinery tools", "Industrie"),
    "leisure": ("leisure recreation recreational entertainment sports games toys", "Sport Spiel"),
    "music": ("music musical", "Musik"),
    "public life": ("public municipal civil civic government urban townscapes street", "Staat"),
    "religion": ("religion religious ritual ceremonial worship funerary church", "Kirche Religion"),
    "science": ("science scientific measuring measurement education", "Wissenschaft Bildung"),
    "trade": ("trade trading commerce commercial finance", "Handel Wirtschaft"),
    "transport": ("transport traffic vehicles maritime bridges", "Verkehr"),
    "war": ("military defence defense warfare weapons armour fortifications", "Militär Krieg"),
    "writing": ("writing written printed reading inscriptions communications", "Schrift"),
}
_NEIGHBOURS = (
    (OBJECT, WORK),
    (OBJECT, BUILDING),
    (OBJECT, MATERIAL),
    (BUILDING, WORK),
    (BUILDING, LAND),
    (LAND, MATERIAL),
    (LAND, PLANT),
    (PLANT, MATERIAL),
    (PEOPLE, BODY),
    (PROCESS, WORK),
    (PROCESS, IDEA),
)
"""Kinds between which vocabularies draw the line differently: a font is furniture or masonry."""
_VAGUE_SINGULARS = ("culture", "movement", "period", "work")
_ADJECTIVES = ("architectural", "structural", "named")
_PHRASE_END = re.compile(r"[,;:/()<>~]|\s(?:and|or|&|und|oder)\s", re.IGNORECASE)
_MODIFIER = re.compile(
    r"\s(?:of|in|for|to|on|from|with|by|at|as|von|im|für)\s[^;:()]*", re.IGNORECASE
)
_IDLE = {*words_of("as non not other general specific name subject")}
_IDLE.update(*map(words_of, function_words("en") | function_words("de")))


class Classes(Struct, frozen=True, gc=False):
    """What some headings say of the things below them."""

    kinds: frozenset[str] = frozenset()
    nearest: frozenset[str] = frozenset()
    """The kinds that the first heading to name any names."""
    themes: frozenset[str] = frozenset()
    words: frozenset[str] = frozenset()

    def below(self, upper: "Classes") -> "Classes":
        return Classes(
            self.kinds | upper.kinds,
            self.nearest or upper.nearest,
            self.themes | upper.themes,
            self.words | upper.words,
        )

    def excludes(self, other: "Classes") -> bool:
        """Whether both are of known kinds, and the other cannot be of this one's nearest."""
        mine, theirs = self.nearest - {NAME}, other.kinds - {NAME}
        if not mine or not theirs or mine & theirs:
            return False
        return not any(
            (one in mine and two in theirs) or (two in mine and one in theirs)
            for one, two in _NEIGHBOURS
        )


@lru_cache(maxsize=1 << 14)
def classes_of(heading: str, language: str) -> Classes:
    """Returns the kinds and themes that a heading names.

    >>> found = classes_of("Military buildings", "en")
    >>> set(found.kinds), set(found.themes)
    ({'buildings'}, {'war'})
    """
    words = frozenset(base_form(word, language) for word in words_of(heading) if word not in _IDLE)
    nouns = [base_form(noun, language) for noun in _nouns(heading)]
    kinds = frozenset(_KIND_OF[key] for noun in nouns if (key := (noun, language)) in _KIND_OF)
    themes = frozenset(_THEME_OF[key] for word in words if (key := (word, language)) in _THEME_OF)
    return Classes(kinds, kinds, themes, words)


def classes_of_title(title: str) -> Classes:
    """Returns the kind of thing that a vocabulary lists, if its English title names just one.

    >>> set(classes_of_title("Building Materials Thesaurus").kinds)
    {'materials'}
    """
    words = words_of(title)
    kinds = [_KIND_OF[key] for word in words if (key := (base_form(word, "en"), "en")) in _KIND_OF]
    last = frozenset(() if "and" in words else kinds[-1:])
    return Classes(last, last)


def _nouns(heading: str) -> Iterator[str]:
    """Yields the last word of each phrase, since "animal sheds" are no animals."""
    for phrase in _PHRASE_END.split(_MODIFIER.sub("", heading)):
        words = words_of(phrase)
        yield from (word for word in words[:-1] if word in _ADJECTIVES)
        yield from (word for word in words[-1:] if word not in _VAGUE_SINGULARS)


def _by_word(table: dict[str, tuple[str, str]]) -> dict[tuple[str, str], str]:
    return {
        (base_form(word, language), language): name
        for name, row in table.items()
        for language, words in zip(("en", "de"), row, strict=True)
        for word in words_of(words)
    }


_KIND_OF = _by_word(_KINDS)
_THEME_OF = _by_word(_THEMES)
