"""Reads context-sensitive views: a TOML file that says which histograms suit which objects."""

import tomllib
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from archipel.converters.text_encodings import small_text
from archipel.errors import InputError, UsageError
from archipel.profiles.analysis import filters

SHIPPED = Path(__file__).with_name("views.toml")
BARS, MOST_BARS = 10, 100


class View(Struct, frozen=True, forbid_unknown_fields=True):
    """Histograms for objects that pass a filter in `when`. `ranges` names numeric properties."""

    name: str
    properties: Annotated[tuple[str, ...], Meta(min_length=1)]
    when: tuple[str, ...] = ()
    ranges: tuple[str, ...] = ()
    bars: Annotated[int, Meta(ge=1, le=MOST_BARS)] = BARS


def read(path: Path) -> list[View]:
    """Returns the file's views, or raises one error that lists all their faults."""
    document = _document(path)
    faults = [f'"{key}" stands outside a [[view]].' for key in document if key != "view"]
    tables = document.get("view")
    if not isinstance(tables, list) or not tables:
        tables = []
        faults.append("There is no view. Begin each with a line [[view]].")
    views = []
    for number, table in enumerate(tables, 1):
        try:
            views.append(view := msgspec.convert(table, View))
        except msgspec.ValidationError as error:
            keys = "A view has a name, a number of bars, and the lists properties, when and ranges"
            faults.append(f"View {number}: {str(error).replace('$.', '')}. {keys}.")
        else:
            faults += [f'View {number} ("{view.name}"): {fault}' for fault in _faults(view)]
    if faults:
        raise InputError(f"{path}: the views cannot be used." + "".join(f"\n  {f}" for f in faults))
    return views


def _faults(view: View) -> list[str]:
    strays = [name for name in view.ranges if name not in view.properties]
    faults = [f'"{name}" is in ranges; add it to properties.' for name in strays]
    for text in view.when:
        try:
            if any(condition.test == "group" for condition in filters.parse(text)):
                faults.append("A group belongs to one profile; name its values instead.")
        except UsageError as error:
            faults.append(str(error))
    return faults


def _document(path: Path) -> dict[str, object]:
    text = small_text(path, str(path), kind="a file of views", holding="the views")
    try:
        return tomllib.loads("\n".join(text.splitlines()))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: the views are not valid TOML: {error}.") from None
