"""The parameters of the profile's routes."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from archipel.profiles.analysis.views import MOST_BARS
from archipel.profiles.database.open_profile import DEFAULT
from archipel.server import parameters as p
from archipel.server.languages import _

MOST_RULES = 200_000
"""Characters. As a form, they must fit into a request's body."""
MOST_SAMPLED = 10_000
_MOST_PROPERTIES = 20


@dataclass(frozen=True, slots=True)
class Percent(p.Parameter):
    """A percentage, with a point or a comma, read as a share of 1."""

    default: int

    def read(self) -> float:
        value = self._single() or str(self.default)
        found = re.fullmatch(r"([0-9]{0,3}[.,]?[0-9]{1,20})\s*%?", value)
        if not found or (number := float(found[1].replace(",", "."))) > 100:
            raise self._wrong(value, _("a percentage from 0 to 100"))
        return round(number / 100, 12)

    def describe(self) -> dict[str, Any]:
        schema = {"type": "number", "minimum": 0, "maximum": 100, "default": self.default}
        return p.Parameter.describe(self) | {"schema": schema}


@dataclass(frozen=True, slots=True)
class _Collection(p.Text):
    def read(self) -> str:
        return p.Text.read(self) or DEFAULT


class Export(StrEnum):
    CSV = "csv"
    JSON = "json"
    NT = "nt"


def _properties(name: str, description: str) -> p.Repeated:
    return p.Repeated(name, description, _MOST_PROPERTIES, required=False)


COLLECTION = _Collection("collection", f'The collection; by default, "{DEFAULT}".', 100)
TARGET = Percent("target", "The conflict rate to reach, in per cent.", 3)
LIMIT = p.Count("limit", "The most entries to return.", default=50, most=10_000)
SELECTION = (
    p.Text("filter", "Conditions such as format=TIFF;mimetype:conflicted.", 4000),
    p.Flag("original", "The values as they were reported, before any rule."),
)
PROPERTIES = _properties("properties", "The properties to show, in place of the usual ones.")
BARS = p.Count("bars", "The most bars of a histogram; 0 leaves it to the view.", most=MOST_BARS)
OBJECT = p.Words("object", "The name of an object, which is mostly its path.")
SAMPLING = (
    _properties("strata", "The properties whose tuples of values make the strata."),
    Percent("p_coverage", "Stop at this percentage of the objects.", 100),
    Percent("t_coverage", "Stop at this percentage of the tuples.", 100),
    p.Count("seed", "Another seed draws other objects."),
)
PROPERTY = p.Words("property", "The property that the rule settles.")
KEEP = p.Words("keep", "The value that the rule keeps.")
DRAFTING = (
    _properties("also", "Further properties whose values the trigger demands."),
    p.Flag("merge", "Map the other values to the one kept, rather than remove them."),
    p.Text("rule_name", "The rule's name; by default it is made of the values.", 200),
)
RULES = p.Text("rules", "One or more rules in their text form.", MOST_RULES)


def size(default: int) -> p.Count:
    wording = "The size of the sample." if default else "The size of a sample; 0 draws none."
    return p.Count("size", wording, default, MOST_SAMPLED)


def optional(parameter: p.Words) -> p.Text:
    return p.Text(parameter.name, parameter.description, 10_000)
