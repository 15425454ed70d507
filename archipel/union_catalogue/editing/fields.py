"""Lists the fields that can have a rule, and validates a field rule as it was typed."""

from collections.abc import Sequence
from difflib import get_close_matches
from enum import StrEnum
from typing import TypeVar

from archipel.converters.work_fields import FIELDS
from archipel.editing.permission import require_archive
from archipel.errors import UsageError
from archipel.ontology.search_keys import field_key
from archipel.ontology.terms import clean
from archipel.store.catalogue import Catalogue
from archipel.union_catalogue.composites.pipeline import AGENT_FIELDS, field_order
from archipel.union_catalogue.composites.rule_log import Rule, Scope, SetRule

DEFAULT = "default"
_ALWAYS = ("title", "creator", "date")
_ONLY_SEARCHED = {"archive", "kind", "id", "role", "attribution", "year", "century", *AGENT_FIELDS}

Choice = TypeVar("Choice", bound=StrEnum)


def chosen(kind: type[Choice], text: str) -> Choice:
    try:
        return kind("-".join(field_key(text).split("_")))
    except ValueError:
        what = kind.__name__.lower()
        raise UsageError(f'"{text}" is no {what}. Choose from: {", ".join(kind)}.') from None


def fields_in_use(catalogue: Catalogue, scope: Scope) -> list[str]:
    if scope is Scope.AGENT:
        return list(AGENT_FIELDS)
    filled = catalogue.column("SELECT DISTINCT field FROM field_coverage WHERE records > 0")
    return sorted({*_ALWAYS, *filled} - _ONLY_SEARCHED, key=field_order)


def rule_act(
    catalogue: Catalogue, scope: Scope, field: str, rule: str, archives: Sequence[str]
) -> SetRule:
    name, known = field_key(field), fields_in_use(catalogue, scope)
    is_standard = scope is not Scope.AGENT and (name in FIELDS or name.endswith("_date"))
    if name not in known and not is_standard:
        near = ", ".join(get_close_matches(name, known) or known)
        raise UsageError(f'No {scope} has a field "{field}". Choose from: {near}.')
    picked = None if field_key(rule) == DEFAULT else chosen(Rule, rule)
    trusted = tuple(dict.fromkeys(map(clean, archives)))
    if picked is Rule.TRUSTED and not trusted:
        raise UsageError(f"The rule {picked} needs archives. Name them, the most trusted first.")
    if trusted and picked is not Rule.TRUSTED:
        raise UsageError(f"Only the rule {Rule.TRUSTED} takes archives. Leave them out.")
    for archive in trusted:
        require_archive(catalogue, archive)
    return SetRule(scope, name, picked, trusted)
