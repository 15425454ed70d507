"""The words in which dates are written, in English, German, French, Italian and Swedish.

Each stands for one sign of the short notation that `dates` reads. Words are without accents.
"""

import re
from unicodedata import combining, normalize

from archipel.ontology.alphabets import ROMAN

_MONTHS = """
    january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec spring summer autumn fall winter
    januar janner februar marz mai juni juli oktober dezember okt dez fruhjahr sommer herbst
    janvier fevrier mars avril juin juillet aout septembre octobre novembre decembre
    printemps ete automne hiver gennaio febbraio marzo aprile maggio giugno luglio agosto
    settembre ottobre dicembre primavera estate autunno inverno
    januari februari maj augusti varen sommaren hosten vintern
"""
_MAKING = """
    made done created executed painted drawn built constructed designed modelled modeled carved cast
    engraved etched printed published publ issued produced manufactured photographed taken written
    signed sign dated inscribed copyright date year creation design negative marked
    first_published first_printed
    entstanden gemalt erbaut gedruckt datiert dat signiert peint construit imprime signe
    dipinto eseguito costruito datato firmato utford malad tryckt daterad signerad
"""
_SIGNS = {
    "~": """c ca cca circa about around approx approximately probably possibly perhaps exhibited
        um etwa gegen wohl vermutlich vers environ env probablement verso intorno attorno
        probabilmente cirka omkring omkr troligen sannolikt""",
    "<": """before by until not_after no_later_than ante pre vor avant prima fore senast
        spatestens""",
    ">": "after since not_before no_earlier_than post nach apres dopo efter tidigast fruhestens",
    "v": "or_earlier or_before oder_fruher ou_avant o_prima eller_tidigare",
    "w": "or_later or_after oder_spater ou_apres o_dopo eller_senare",
    "-": "to till through and or bis und oder a et ou e o och eller",
    "B": "bc bce b_c b_c_e v_chr v_u_z vor_christus av_j_c avant_j_c av_jc a_c f_kr",
    "A": "ad ce a_d c_e n_chr nach_christus ap_j_c apr_j_c apres_j_c d_c e_kr",
    "C": """century centuries cent jahrhundert jahrhunderts jh jhs jhd jhdt siecle siecles
        secolo secoli sec arhundradet""",
    "K": "millennium millennia jahrtausend jahrtausends millenaire millennio artusendet",
    "T": "talet talets tal er er_jahre",
    "Y": "annees anni",
    "E": "early beginning anfang fruhes fruhe debut inizio inizi borjan tidigt",
    "I": "mid middle mitte milieu mitten",
    "L": "late end ende spates spate fin fine slutet sent",
    "Z": "last letzte letztes letzten dernier derniere ultimo ultima sista senare",
    "H": "half halfte moitie meta halft halften",
    "R": "drittel tiers tredjedel tredjedelen",
    "Q": "quarter viertel quart quarto fjardedel fjardedelen kvartal",
    "M": _MONTHS,
    "[": "begun started commenced begonnen commence iniziato paborjad",
    "]": "completed finished vollendet acheve termine completato fullbordad",
    "": f"""the of in on between from was sometime shortly des der im zwischen von du de
        d le l la en entre del dell della dal nel il al tra fra av mellan fran ar {_MAKING}""",
}
_ORDINALS = (
    "first erste erstes ersten premier premiere primo forsta",
    "second zweite zweites zweiten deuxieme seconde secondo seconda andra",
    "third dritte drittes dritten troisieme terzo tredje",
    "fourth vierte viertes vierten quatrieme fjarde",
    *("fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth"),
    *("thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth"),
    *("nineteenth", "twentieth", "twenty_first"),
)
_HUNDREDS = ("due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove")


def _phrases(words: str, notation: str) -> dict[tuple[str, ...], str]:
    return {tuple(word.split("_")): notation for word in words.split()}


_PHRASES: dict[tuple[str, ...], str] = {("prima", "meta"): "1oH"}
for _sign, _words in _SIGNS.items():
    _PHRASES |= _phrases(_words, _sign)
for _number, _words in enumerate(_ORDINALS, 1):
    _PHRASES |= _phrases(_words, f"{_number}o")
for _number, _word in enumerate(_HUNDREDS, 13):
    _PHRASES[(f"{_word}cento",)] = f"{_number}oC"

_MARKS = dict.fromkeys("?~%", "~") | dict.fromkeys("-/&", "-") | {"–": "=", "©": ""}
_PLAIN = str.maketrans(dict.fromkeys("‒—―", "–") | dict.fromkeys("‐‑−", "-") | {"’": "'"})
_TOKEN = re.compile(
    r"(?P<ordinal>\d{1,2})(?:st|nd|rd|th|eme|ere|er?|re|o|°|:[ae])(?![a-z])"
    r"|(?P<decade>\d{1,3}0)(?:'?s\b|-(?=tal))"
    r"|(?P<number>\d+)"
    r"|\b(?P<roman>(?=[xvi])x{0,2}(?:ix|iv|v?i{0,3}))(?<=[xvi])"
    r"(?:eme|er?)?\b(?!\.? ?(?:chr|u\b))"
    r"|(?P<word>[a-z]+)"
    r"|(?P<mark>[^\s.,:'\[\]()])",
    re.ASCII,
)
UNKNOWN = "!"


def plain(text: str) -> str:
    """Folds case and accents. Unlike `loose`, it keeps punctuation, on which a date depends."""
    if not text.isascii():
        text = "".join(c for c in normalize("NFKD", text) if not combining(c)).translate(_PLAIN)
    return " ".join(text.lower().split())


def notation(text: str) -> str:
    """Rewrites plain text in signs. A number ends in `n`, an ordinal in `o` and a decade in `d`.

    >>> notation("ca. 2. halfte 17. jh."), notation("late 1920s")
    ('~2nH17nC', 'L1920d')
    """
    tokens = [(found.lastgroup, found[found.lastgroup or 0]) for found in _TOKEN.finditer(text)]
    signs, at = [], 0
    while at < len(tokens):
        kind, token = tokens[at]
        size = 1
        if kind == "word":
            for size in (3, 2, 1):
                phrase = tuple(word for _, word in tokens[at : at + size])
                if phrase in _PHRASES:
                    break
            signs.append(_PHRASES.get(phrase, UNKNOWN))
        elif kind == "roman":
            signs.append(f"{ROMAN.index(token) + 1}r")
        elif kind == "mark":
            signs.append(_MARKS.get(token, UNKNOWN))
        else:
            signs.append(token + str(kind)[0])
        at += size
    return "".join(signs)
