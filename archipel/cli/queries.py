"""The commands that query the network: find, why and query."""

import csv
import os
import re
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import counted, print_json, print_result, printable, warn
from archipel.errors import InputError, UsageError

if TYPE_CHECKING:
    from archipel.queries.find import Found

_NEARBY = "Also nearby"
_HEADINGS = {
    "lifted": _NEARBY,
    "related": _NEARBY,
    "mentioned": "Mentioned in the title or description",
}
_COLUMNS = ("record", "title", "archive", "peer", "match", "field", "concept", "why")


class HitFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


def find(
    context: typer.Context,
    concepts: Annotated[
        list[str], typer.Argument(metavar="CONCEPT...", help="An IRI, a label or an id.")
    ],
    direct: Annotated[
        bool, typer.Option("--direct", help="Only these concepts and their equivalents.")
    ] = False,
    related: Annotated[bool, typer.Option("--related", help="Add related concepts.")] = False,
    mentions: Annotated[
        bool, typer.Option("--mentions", help="Add records whose title or description names them.")
    ] = False,
    field: Annotated[
        str | None, typer.Option(metavar="NAME", help="Only in this field, such as material.")
    ] = None,
    limit: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Show at most N records.")
    ] = None,
    offset: Annotated[int, typer.Option(min=0, metavar="N", help="Pass over the first N.")] = 0,
    local: Annotated[bool, typer.Option("--local", help="Ask no peer.")] = False,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Wait no longer than this for peers.")
    ] = None,
    collapse: Annotated[
        bool, typer.Option("--collapse", help="One hit for each work unit.")
    ] = False,
    format: Annotated[HitFormat, typer.Option(help="How to print the hits.")] = HitFormat.TEXT,
    data: o.Data = None,
) -> None:
    """Find the records of all archives for some concepts, and say why."""
    with o.network(context, data) as network:
        found = network.find(
            concepts,
            direct=direct,
            related=related,
            mentions=mentions,
            field=field,
            limit=limit,
            offset=offset,
            local=local,
            timeout=timeout,
            collapse=collapse,
        )
    for peer in found.unreachable:
        warn(f"The records of the peer {peer} are missing: {found.causes[peer]}.")
    for peer in found.out_of_date:
        warn(f"The concepts and mappings of {peer} are out of date here: {found.causes[peer]}.")
    if namesakes := [asked for asked in found.asked if asked.ambiguous]:
        warn("Several concepts have that name, and all were searched. For one, give its IRI:")
        for asked in namesakes:
            owner = "placeholder" if asked.placeholder else asked.archive or "base vocabulary"
            warn(f"  {asked.concept}  {asked.label} ({owner})")
    if format == HitFormat.JSON:
        print_json(found)
    elif format == HitFormat.CSV:
        _print_table(found)
    else:
        _print_hits(found, collapse)


def _print_table(found: "Found") -> None:
    from archipel.queries.tables import inert

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(_COLUMNS)
    for hit in found.results:
        writer.writerow(inert(getattr(hit, column) or "") for column in _COLUMNS)


def _print_hits(found: "Found", collapse: bool) -> None:
    heading = reason = None
    for hit in found.results:
        if _HEADINGS.get(hit.match) != heading:
            heading = _HEADINGS[hit.match]
            count = sum(n for match, n in found.counts.items() if _HEADINGS.get(match) == heading)
            print(f"\n{heading} ({count:,})" if reason else f"{heading} ({count:,})")
        if (hit.match, hit.field, hit.why) != reason:
            reason = (hit.match, hit.field, hit.why)
            place = "" if hit.field in ("", "subject") else f" ({hit.field})"
            print(printable(f"{hit.match}{place}: {hit.why}"))
        holder = hit.archive if hit.peer in (None, hit.archive) else f"{hit.archive} at {hit.peer}"
        print(printable(f"  {hit.title or '(no title)'}  [{holder}]  {hit.record}"))
        if collapse and hit.unit:
            print(f"    in the unit {hit.unit}")
    shown = f"{len(found.results):,} of " if len(found.results) < found.total else ""
    print(f"{shown}{counted(found.total, 'work' if collapse else 'record')}.")
    if len(kinds := [f"{n:,} {match}" for match, n in found.counts.items() if n]) > 1:
        print(f"By match: {', '.join(kinds)}.")
    asked = {each.concept for each in found.asked}
    near = [flag for flag in found.candidates if flag.concept in asked]
    for flag in near:
        how = "the same as" if flag.relation == "same" else f"{flag.relation} than"
        other = f"“{flag.other_label}” [{flag.other_archive or 'base'}]"
        print(printable(f"Unconfirmed: “{flag.label}” may be {how} {other} (pair {flag.id})."))
    if others := len(found.candidates) - len(near):
        print(f"Unconfirmed: {counted(others, 'candidate')} on the other concepts here.")


def why(
    context: typer.Context,
    concept: Annotated[str, typer.Argument(help="An IRI, a label or an id.")],
    other: Annotated[str, typer.Argument(help="The concept to compare it with.")],
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show how two concepts are linked, step by step."""
    with o.network(context, data) as network:
        explanation = network.why(concept, other)
    print_result(explanation, format, [explanation.why])


def query(
    context: typer.Context,
    query: Annotated[
        str | None,
        typer.Argument(metavar="SPARQL|FILE|NAME", help="Leave it out to list the named queries."),
    ] = None,
    format: Annotated[
        str | None,
        typer.Option(help="csv, json, tsv or xml; for a graph turtle, ntriples, rdfxml or jsonld."),
    ] = None,
    parameter: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="A parameter of a named query."),
    ] = None,
    data: o.Data = None,
) -> None:
    """Answer SPARQL over the union of all graphs."""
    from archipel.queries.sparql import named_queries

    names = named_queries()
    if query is None:
        for named in names.values():
            settings = "".join(f" --set {each.name}=..." for each in named.parameters)
            print(f"{named.name}{settings}\n  {named.question}")
        return
    if any("=" not in setting for setting in parameter or ()):
        raise UsageError("Write each parameter as --set NAME=VALUE.")
    parameters = dict(setting.split("=", 1) for setting in parameter or ())
    if query not in names:
        query = _query_text(query, list(names))
    with o.network(context, data) as network:
        body = network.query(
            query,
            format=format,
            parameters=parameters,
            on_unreachable=lambda peer: warn(f"The part of the peer {peer} is missing."),
        )
    sys.stdout.buffer.write(body if body.endswith(b"\n") or not body else body + b"\n")


def _query_text(argument: str, names: list[str]) -> str:
    # Unlike Path.exists, this does not fail on a query too long to be a file name.
    if argument == "-" or os.path.exists(argument):  # noqa: PTH110
        content = sys.stdin.buffer.read() if argument == "-" else Path(argument).read_bytes()
        try:
            return content.decode(
                "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
            )
        except UnicodeDecodeError as error:
            raise InputError(f"{argument}: save the query as UTF-8 ({error.reason}).") from error
    if not re.search(r"[\s{<]", argument):
        raise InputError(
            f'"{argument}" is no file, and none of the named queries: {", ".join(names)}.'
        )
    return argument
