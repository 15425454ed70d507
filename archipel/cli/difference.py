"""Prints the difference that a dry run found."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from archipel.cli.terminal import printable

if TYPE_CHECKING:
    from archipel.loading.difference import Difference, ItemChange

_ITEMS = 20
_FIELDS = 8
_CHARACTERS = 300


def print_difference(difference: "Difference", *, verbose: bool) -> None:
    for heading, items in (
        ("Added", difference.added),
        ("Changed", difference.changed),
        ("Withdrawn", difference.withdrawn),
    ):
        if items:
            print(f"\n{heading}: {len(items):,}")
        for item in items if verbose else items[:_ITEMS]:
            print(printable("\n    ".join(_lines(item, heading == "Changed", verbose))))
        if not verbose and len(items) > _ITEMS:
            print(f"  and {len(items) - _ITEMS:,} more; --verbose lists them.")


def _lines(item: "ItemChange", is_changed: bool, verbose: bool) -> Iterator[str]:
    label = f' "{item.label}"' if item.label else " about" if item.kind == "statements" else ""
    yield f"  {item.kind}{_cut(label, verbose)} <{item.iri}>"
    for field in item.fields if verbose else item.fields[:_FIELDS]:
        yield _cut(field.words, verbose)
    if not verbose and len(item.fields) > _FIELDS:
        yield f"and {len(item.fields) - _FIELDS:,} more fields"
    if is_changed and not item.fields:
        yield "only its source's form, or a field that is corrected here"


def _cut(text: str, verbose: bool) -> str:
    return text if verbose or len(text) <= _CHARACTERS else text[:_CHARACTERS] + "…"
