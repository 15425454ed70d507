"""The step that keeps a cataloguer's "unknown" from outvoting a record that knows."""

from msgspec.structs import replace

from archipel.union_catalogue.composites.model import Observation, Observed, value_key

_BLANKS = {
    *("?", "-", "n/a", "unknown", "not known", "unbekannt", "inconnu", "sconosciuto", "onbekend"),
    *("n.d", "n. d", "s.d", "s. d", "o.j", "o. j", "no date", "undated", "undatiert"),
    *("date unknown", "date not known", "unknown artist", "artist unknown"),
}


def set_blanks_aside(observed: Observed) -> Observed:
    """Only in a field of which some record says more."""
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
    return value_key(observation.text.strip("[]()")) in _BLANKS
