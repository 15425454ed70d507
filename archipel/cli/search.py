"""The command that searches records by their fields."""

import sys
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import counted, print_json, printable, warn
from archipel.errors import UsageError

if TYPE_CHECKING:
    from archipel.queries.records import RecordHit, RecordSearch


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    VRA = "vra"
    TURTLE = "turtle"


def search(
    context: typer.Context,
    query: Annotated[
        list[str] | None,
        typer.Argument(metavar="QUERY", help="Such as 'creator:turner date:1800..1820'."),
    ] = None,
    order: Annotated[str, typer.Option(metavar="BY", help="relevance or id.")] = "relevance",
    group: Annotated[str, typer.Option(metavar="FIELD", help="Group by this field.")] = "",
    facets: Annotated[bool, typer.Option("--facets", help="List the commonest values.")] = False,
    literal: Annotated[bool, typer.Option("--literal", help="Add no name variants.")] = False,
    limit: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Show at most N; 50 unless given.")
    ] = None,
    offset: Annotated[int, typer.Option(min=0, metavar="N", help="Pass over the first N.")] = 0,
    format: Annotated[
        Format, typer.Option("--format", help="csv, vra and turtle write all results.")
    ] = Format.TEXT,
    data: o.Data = None,
) -> None:
    """Search this node's records, in their full text or by field."""
    text = " ".join(query or ())
    with o.network(context, data) as network:
        if format not in (Format.TEXT, Format.JSON):
            if group or facets or offset or limit is not None:
                raise UsageError(
                    f"--format {format} writes all results, so it takes no --group, --facets,"
                    " --limit or --offset."
                )
            network.export_records(text, sys.stdout.buffer, to=format, order=order, literal=literal)
            return
        most = 50 if limit is None else limit
        found = network.search(
            text, order=order, group=group, literal=literal, limit=most, offset=offset
        )
    for each in found.variants:
        warn(f"Also searched, from the authority “{each.authority.label}”: {'; '.join(each.added)}")
    if format == Format.JSON:
        print_json(found)
    else:
        _print(found, facets)


def _print(found: "RecordSearch", facets: bool) -> None:
    for hit in found.records.items:
        print(_line(hit))
    for group in found.groups.items:
        print(printable(f"{group.value or '(none)'}: {group.count:,}"))
        for hit in group.records:
            print(f"  {_line(hit)}")
    for facet in found.facets if facets else ():
        values = "; ".join(f"{each.value} ({each.count:,})" for each in facet.values)
        print(printable(f"{facet.field}: {values}"))
    if found.group:
        print(f"{counted(found.total, 'record')} in {counted(found.groups.total or 0, 'group')}.")
    else:
        shown = len(found.records.items)
        print(f"{f'{shown:,} of ' if shown < found.total else ''}{counted(found.total, 'record')}.")


def _line(hit: "RecordHit") -> str:
    about = filter(None, (hit.record.label, "; ".join(hit.creators), "; ".join(hit.dates)))
    return printable(f"{' · '.join(about)}  [{hit.record.archive}]  {hit.record.iri}")
