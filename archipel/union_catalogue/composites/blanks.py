"""Keeps values such as "unknown" from outvoting a record that has a real value."""

from msgspec.structs import replace

from archipel.ontology.no_value import is_no_value
from archipel.union_catalogue.composites.model import Observation, Observed

_NO_DATE_OR_ARTIST = {
    *("n.d", "n. d", "s.d", "s. d", "o.j", "o. j", "no date", "undated", "undatiert"),
    *("date unknown", "date not known", "unknown artist", "artist unknown"),
}


def set_blanks_aside(observed: Observed) -> Observed:
    """Sets such values aside in each field in which some record has a real value."""
    blank = {each.field for each in observed.observations if _is_blank(each)}
    if not blank:
        return observed
    known = {o.field for o in observed.observations if not (o.set_aside or _is_blank(o))}
    observations = tuple(
        replace(each, set_aside=True) if each.field in known and _is_blank(each) else each
        for each in observed.observations
    )
    return replace(observed, observations=observations)


def _is_blank(observation: Observation) -> bool:
    return is_no_value(observation.text, _NO_DATE_OR_ARTIST)
