"""Puts a heading's subfields together, the same for an authority record and for its citations."""

import re
from dataclasses import dataclass

from archipel.converters.marc.fields import Field
from archipel.ontology.terms import clean

SUBDIVISION = "--{}"


@dataclass(frozen=True, slots=True)
class Heading:
    """A type of heading. `parts` has each subfield's punctuation, used where the data has none."""

    kind: str
    parts: dict[str, str]


def _parts(forms: dict[str, str]) -> dict[str, str]:
    return {code: form for codes, form in forms.items() for code in codes}


_SUBDIVIDED = _parts({"a": " {}", "g": " ({})", "vxyz": SUBDIVISION})
_TITLED = _SUBDIVIDED | _parts({"tfklps": ". {}", "mnor": ", {}"})

MARC_21 = {
    "00": Heading("person", _TITLED | _parts({"bq": " {}", "cj": ", {}", "d": " ({})"})),
    "10": Heading("body", _TITLED | _parts({"b": ". {}", "cd": ", {}"})),
    "11": Heading("body", _TITLED | _parts({"eq": ". {}", "cd": ", {}"})),
    "30": Heading("title", _TITLED | _parts({"d": " ({})"})),
    "47": Heading("topic", _SUBDIVIDED | _parts({"cd": " ({})"})),
    "48": Heading("time", _SUBDIVIDED),
    "50": Heading("topic", _SUBDIVIDED | _parts({"b": ". {}", "cd": ", {}"})),
    "51": Heading("place", _SUBDIVIDED),
    "55": Heading("form", _SUBDIVIDED),
    "62": Heading("topic", _SUBDIVIDED),
    "80": Heading("topic", _SUBDIVIDED),
    "81": Heading("place", _SUBDIVIDED),
    "82": Heading("time", _SUBDIVIDED),
    "85": Heading("form", _SUBDIVIDED),
}
"""The types of heading in MARC 21, by the last two digits of the tag."""

_UNIMARC = _parts({"a": " {}", "jxyz": SUBDIVISION})
_UNIMARC_TITLE = _UNIMARC | _parts({"thiklmq": ". {}", "bn": " ({})", "rsuw": ", {}"})

UNIMARC = {
    "00": Heading("person", _UNIMARC | _parts({"b": ", {}", "d": " {}", "cfg": " ({})"})),
    "10": Heading("body", _UNIMARC | _parts({"b": ". {}", "cdef": " ({})", "gh": ", {}"})),
    "15": Heading("place", _UNIMARC),
    "16": Heading("body", _UNIMARC | _parts({"cf": " ({})"})),
    "20": Heading("person", _UNIMARC | _parts({"cdf": " ({})"})),
    **dict.fromkeys(("30", "31", "35", "40", "41", "45"), Heading("title", _UNIMARC_TITLE)),
    "50": Heading("topic", _UNIMARC),
    "60": Heading("place", _parts({"abcd": SUBDIVISION})),
    "80": Heading("form", _UNIMARC),
}

_NON_SORTING = re.compile("[\x88\x89\x98\x9c]|<<(?=[^<>]*>>)|(?<=[^<>])>>")
_ABBREVIATION = re.compile(r"(?:\b[^\W\d_]|\b(?:etc|Inc|Ltd|Co|Bros|Dept|Jr|Sr|St|ca|cm)|\.)\.$")


def heading_text(field: Field, heading: Heading) -> str:
    """Joins a heading's subfields, adding punctuation where the data has none.

    >>> field = Field("151", "  ", [("a", "Halle"), ("g", "Saale"), ("x", "Dom")])
    >>> heading_text(field, MARC_21["51"])
    'Halle (Saale)--Dom'
    """
    text = ""
    for code, value in field.subfields:
        if (form := heading.parts.get(code)) and (value := value.strip()):
            text = _extended(text, value, form) if text else value
    return plain(text)


def plain(text: str) -> str:
    """Returns the text cleaned, and without the marks around non-sorting words."""
    if not text.isascii() or "<<" in text:
        text = _NON_SORTING.sub("", text)
    return clean(text)


def unpunctuated(text: str) -> str:
    """Strips the punctuation that ends a field or leads to the next subfield.

    >>> unpunctuated("Shrouds."), unpunctuated("Cohen, Joel E.,")
    ('Shrouds', 'Cohen, Joel E.')
    """
    text = text.rstrip(" ,;:/=")
    return text if _ABBREVIATION.search(text[-6:]) else text.removesuffix(".")


def _extended(text: str, value: str, form: str) -> str:
    if form != SUBDIVISION and (
        text[-1] in ",:;" or value[0] == "(" or (form[0] == "." and text[-1] in ".-?!")
    ):
        return f"{text} {value}"
    return text + form.format(value)
