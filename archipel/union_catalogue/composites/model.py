"""The types for what a unit's members say, and for the composite record made of it."""

import re
from functools import lru_cache

from msgspec import Struct

from archipel.ontology.search_keys import key_of
from archipel.union_catalogue.composites.rule_log import Rule, Scope

_DASH = re.compile(r" ?[-\u2010-\u2015]+ ?")


class Observation(Struct, frozen=True, gc=False):
    """One value that one record gives for one field. `arrival` orders records by submission.

    A step that maps the value changes `text`, keeps the contributed one in `written`, and says
    why in `note`. A step that filters it marks it `set_aside`: it has no vote, but is still shown.
    """

    field: str
    text: str
    record: str
    archive: str
    arrival: int = 0
    language: str = ""
    iri: str = ""
    written: str = ""
    note: str = ""
    set_aside: bool = False


class Observed(Struct, frozen=True):
    """The observations for one composite record: of a unit, named by its IRI, or of one view."""

    unit: str
    scope: Scope
    observations: tuple[Observation, ...]
    view: str = ""


class Source(Struct, frozen=True, gc=False):
    """A record that gives a value, with its own spelling, and why that counts as it does."""

    record: str
    archive: str
    text: str
    note: str = ""


class SourcedValue(Struct, frozen=True):
    text: str
    sources: tuple[Source, ...]
    language: str = ""
    iri: str = ""


class CompositeField(Struct, frozen=True):
    """The `values` that `rule` chose, and the `variants` that it did not.

    `confidence` is the first value's average likeness, from 0 to 1, to the other records' values.
    A rule that cannot decide gives way to the most frequent value, and is named in `instead_of`.
    Where no value has the majority that the rule asks for, there are only variants.
    """

    field: str
    rule: Rule
    values: tuple[SourcedValue, ...]
    variants: tuple[SourcedValue, ...] = ()
    confidence: float | None = None
    instead_of: Rule | None = None


class Composite(Struct, frozen=True):
    """A unit's composite record. `views` has one more for the surrogates of each view."""

    unit: str
    scope: Scope
    fields: tuple[CompositeField, ...]
    view: str = ""
    views: tuple["Composite", ...] = ()

    def values(self, field: str) -> tuple[SourcedValue, ...]:
        return next((each.values for each in self.fields if each.field == field), ())

    def text(self, field: str) -> str:
        """Returns the field's first value, or an empty string."""
        return next((value.text for value in self.values(field)), "")

    @property
    def label(self) -> str:
        return self.text("name" if self.scope is Scope.AGENT else "title")


@lru_cache(maxsize=65536)
def value_key(text: str) -> str:
    """Normalises a value. Spellings with the same key count as one value.

    >>> value_key("356 \u2014 323 BC."), value_key("Dürer,  A.")
    ('356-323 bc', 'durer, a')
    """
    return _DASH.sub("-", " ".join(key_of(text).split())).rstrip(".,;: ") or text
