"""The particles, titles and other small words of names, in lower case and without accents."""

import re

from archipel.ontology.alphabets import ROMAN


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _numbered(*patterns: str) -> re.Pattern[str]:
    """Joins patterns so that the number of the matching group, from 1, tells which matched."""
    return re.compile(r"\b(?:" + "|".join(f"({pattern})" for pattern in patterns) + r")(?![\w-])")


PREFIXES = _set(
    "al da dal dall dalla de degli dei del dell della den der des di dos du el la le ten ter "
    "van vom von zu zum zur"
)
"""Particles that may be written as one word with the surname."""
PARTICLES = PREFIXES | _set("of the il lo los las und and et het dem")
BYNAME_MARKS = _set("of the")
TITLES = _set(
    "sir dame lady lord dr prof professor mr miss ms mme mlle rev fra frate ser "
    "freiherr graf comte conte count marquis baron esq phd"
)
OCCUPATIONS = _set(
    "artist painter sculptor architect photographer engraver printer publisher author editor "
    "designer maler bildhauer architekt fotograf kunstler verleger hrsg ed"
)
FILLERS = PARTICLES | _set("fur co company cie inc incorporated ltd limited llc corp gmbh ag kg")
CORPORATE = _set(
    "and und co company cie inc incorporated ltd limited llc corp corporation gmbh associates "
    "brothers bros freres gebruder sohne museum gallery galerie press verlag editions "
    "university universitat institute institut society gesellschaft verein foundation stiftung "
    "library bibliothek archiv archives factory manufactory manufaktur architects group "
    "collective"
)

_OF = r"(?: (?:of|de|des|del|di|von|van)\b)?"
RELATION = _numbered(
    rf"(?:workshop|studio|atelier|werkstatt|bottega|taller){_OF}",
    rf"(?:circle|follower|school|pupil|umkreis|nachfolger|schule|cerchia|seguace|scuola|ecole"
    rf"|entourage){_OF}",
    rf"(?:manner|style|imitator|maniera){_OF}"
    r"|(?:copy |kopie )?(?:after|nach)(?!,)|d apres|pseudo-?",
    r"mrs\.?",
)
ATTRIBUTION = re.compile(r"\b(?:attributed(?: to)?|attr(?:ib)?\.|zugeschrieben|possibly|probably)")
GENERATION = _numbered(
    r"the elder|sr|sen\.|senior|der ae?ltere|il vecchio|l ancien|l aine|pere(?! [a-z])|de oude"
    r"|el viejo",
    r"the younger|jr|jun\.|(?<= )junior|der jue?ngere|il giovane|(?<=[a-z] )le jeune|fils"
    r"|de jonge(?= *$)|el joven",
)
RANK = re.compile(
    r"(?<=[a-z]) (?=(?:king|queen|emperor|empress|pharaoh|tsar|sultan|prince|princess|duke|duchess"
    r"|earl|lord|bishop|archbishop|konig|konigin|kaiser|herzog|furst|bischof) (?:of|von) )"
)
NOTNAME = re.compile(r"^ *(?:the |der )?(?:master|meister|maestro|maitre|meester|monogrammist) +")
"""Begins the makeshift name of someone known only by a work, a place or a monogram."""
NUMERALS = {numeral: number for number, numeral in enumerate(ROMAN[:23], 1)}
del NUMERALS["xi"]  # More often a Chinese name.
NUMERAL = re.compile(r"(?<![\w-])(?:" + "|".join(NUMERALS) + r")(?![\w-])")
CALLED = re.compile(
    r"\b(?:called|(?:also )?known as|alias|aka|a\.k\.a\.|genannt|gen\.|dett[oa]|dite?|nee|geb\.)"
    r" +([^,]*)"
)
ANONYMOUS = re.compile(
    r"\b(?:anonym\w*|anonim[oa]|unknown|unidentified|unbekannt\w*|inconnu|ignoto|onbekend"
    r"|various|century|jahrhundert)\b|^\W*(?:anon|n\. ?n|n/a|null|none|s\. ?n)\W*$"
)

_SPELLINGS = "ph>f th>t kh>h ae>a oe>o ue>u ou>u y>i j>i w>v c>k q>k z>s x>ks"
SPELLINGS = tuple(change.split(">") for change in _SPELLINGS.split())

FORENAMES = (
    "john johann johannes hans jan jean giovanni juan joao ivan jack",
    "james jacob jakob jacques jacopo giacomo jaime jim",
    "joseph josef giuseppe jose joe",
    "peter pieter pierre pietro piero pedro piotr petrus",
    "paul paolo pablo pavel paulus",
    "william wilhelm willem guillaume guglielmo guillermo bill",
    "charles karl carlo carlos karel chuck",
    "henry heinrich hendrik henri enrico enrique harry",
    "george georg giorgio jorge joris",
    "francis franz frans francois francesco francisco frank",
    "anthony anton antoine antonio tony",
    "louis ludwig lodewijk luigi ludovico luis",
    "andrew andreas andre andrea andres andy",
    "stephen stefan etienne stefano esteban steve",
    "michael michel michele miguel mikhail mike",
    "nicholas nikolaus nicolas niccolo nikolai klaus nick",
    "jerome hieronymus girolamo jeronimo",
    "lawrence lorenz laurent lorenzo larry",
    "matthew matthaus mathieu matteo mateo",
    "alexander alexandre alessandro alejandro aleksandr alexandros",
    "frederick friedrich frederic federico fritz",
    "robert bob",
    "richard dick",
    "thomas tommaso tom",
    "edward eduard edouard ted",
    "elizabeth elisabetta betty liz",
    "margaret margarete marguerite peggy",
    "catherine katharina caterina kate",
    "mary maria marie",
)
"""Each line holds the forms of one forename."""
