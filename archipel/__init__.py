"""Archipel joins independent archives into one searchable network.

The names in `__all__` are the Python interface. Modules below this package are not part of it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from archipel.errors import (
    ArchipelError,
    ConflictError,
    DeniedError,
    InputError,
    LimitError,
    NotFoundError,
    QueryError,
    RefinementError,
    StoreError,
    UsageError,
)

if TYPE_CHECKING:
    from archipel.api import Network, link, match, open, suggest_mapping
    from archipel.converters.files import convert
    from archipel.reasoning.validation.files import check

__all__ = [
    "ArchipelError",
    "ConflictError",
    "DeniedError",
    "InputError",
    "LimitError",
    "Network",
    "NotFoundError",
    "QueryError",
    "RefinementError",
    "StoreError",
    "UsageError",
    "check",
    "convert",
    "link",
    "match",
    "open",
    "suggest_mapping",
]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `archipel --help` and query workers start quickly.
    if name == "check":
        # Apart from the rest, whose imports take longer than checking a thesaurus does.
        return import_module("archipel.reasoning.validation.files").check
    if name in __all__:
        module = "archipel.converters.files" if name == "convert" else "archipel.api"
        return getattr(import_module(module), name)
    raise AttributeError(f"module 'archipel' has no attribute {name!r}")
