"""The commands that list an archive's terms and map them to the base."""

import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As, Limit
from archipel.cli.terminal import counted, print_json, printable, progress_bars, warn
from archipel.errors import NotFoundError, UsageError
from archipel.parallel.garbage_collector import collect_rarely

if TYPE_CHECKING:
    from archipel.editing.term_list import TermRow
    from archipel.editing.terms import ArchiveTerms, TermStep
    from archipel.loading.terms.share import Share

app = typer.Typer(help="List an archive's terms, and map them to the base.", no_args_is_help=True)

Archive = Annotated[str, typer.Option(metavar="NAME", help="The archive whose terms these are.")]
Field = Annotated[
    str | None, typer.Option(metavar="NAME", help="Only terms of this field, such as material.")
]

_LOW_SHARE = 0.9
_SUGGESTIONS = 3
_RELATIONS = {"same": "same as", "narrower": "narrower than"}


@contextmanager
def _terms(context: typer.Context, data: o.Data, user: As) -> Iterator["ArchiveTerms"]:
    with o.network(context, data) as network:
        yield network.terms(user)


@app.command("list")
def list_terms(
    context: typer.Context,
    archive: Archive,
    limit: Limit = 50,
    offset: Annotated[int, typer.Option(min=0, metavar="N", help="Pass over the first N.")] = 0,
    unmapped: Annotated[bool, typer.Option("--unmapped", help="Only those not mapped.")] = False,
    field: Field = None,
    containing: Annotated[
        str, typer.Option(metavar="TEXT", help="Only those with this text.")
    ] = "",
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List terms and own concepts, most used first, with mappings and suggestions."""
    with _terms(context, data, None) as terms:
        found = terms.list(
            archive,
            limit=limit,
            offset=offset,
            unmapped=unmapped,
            field=field,
            containing=containing,
        )
    if format == o.Format.JSON:
        print_json(found)
        return
    for row in found.terms:
        print(printable("\n".join(_lines(row))))
    more = " --limit shows more." if offset + len(found.terms) < found.total else ""
    warn(f"{len(found.terms):,} of {counted(found.total, 'term')}.{more}")


@app.command()
def accept(
    context: typer.Context,
    archive: Archive,
    above: Annotated[float, typer.Option(metavar="SCORE", help="From 0 to 1, such as 0.8.")],
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Put each term's best suggestion above a score in force, as one step."""
    with _terms(context, data, user) as terms:
        step = terms.accept(archive, above=above)
        if step.mappings or format == o.Format.JSON:
            _print_step(terms, archive, step, "Accepted", format)
        else:
            print(f"No suggestion has a score above {above:g}. Nothing changed.")


@app.command("map")
def map_term(
    context: typer.Context,
    term: Annotated[str, typer.Argument(metavar="TERM", help="As listed, or by IRI.")],
    concept: Annotated[str, typer.Argument(metavar="CONCEPT", help="By IRI, label or id.")],
    archive: Archive,
    field: Field = None,
    narrower: Annotated[
        bool, typer.Option("--narrower", help="The term is narrower than the concept.")
    ] = False,
    reject: Annotated[
        bool, typer.Option("--reject", help="Reject this suggestion or mapping.")
    ] = False,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Map one term to a concept, or reject that mapping."""
    if narrower and reject:
        raise UsageError("Give --narrower or --reject, not both.")
    outcome = "distinct" if reject else "narrower" if narrower else "same"
    with _terms(context, data, user) as terms:
        step = terms.decide(archive, [(_term_iri(terms, archive, term, field), concept, outcome)])
        _print_step(terms, archive, step, "Rejected" if reject else "Made", format)


@app.command()
def undo(
    context: typer.Context,
    archive: Archive,
    step: Annotated[
        int | None, typer.Option(metavar="N", help="This step, and not the latest.")
    ] = None,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Take back the latest step on an archive's terms."""
    with _terms(context, data, user) as terms:
        _print_step(terms, archive, terms.undo(archive, step), "Undid", format)


@app.command()
def refresh(
    context: typer.Context, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """Find and map the terms of all that is loaded."""
    collect_rarely()
    with _terms(context, data, None) as terms, progress_bars() as progress:
        shares = terms.refresh(progress=progress)
    if format == o.Format.JSON:
        print_json(shares)
        return
    for share in shares:
        print_share(share)
    if not shares:
        print("No archive has records.")


def print_share(share: "Share | None", *, stored: bool = True, advise: bool = True) -> None:
    """Prints in one line how many of the archive's records a search by concept finds."""
    if not share or not share.records:
        return
    line = (
        f"The network {'can' if stored else 'would'} find {share.found:,} of the"
        f" {counted(share.records, 'record')} of {share.archive} by concept"
        f" ({share.found * 100 // share.records}%)."
    )
    if stored and advise and share.found < _LOW_SHARE * share.records:
        command = f"archipel terms list --archive {shlex.quote(share.archive)} --unmapped"
        line += f" To raise that, map the terms that `{command}` shows."
    print(printable(line))


def _lines(row: "TermRow") -> Iterator[str]:
    kind = "own concept" if row.own_concept else row.field
    under = f", under {', '.join(row.broader)}" if row.broader else ""
    yield f"{row.records:>7,}  {row.term} ({kind}{under})"
    for mapping in row.mappings:
        automatic = ", automatic" if mapping.automatic else ""
        relation = _RELATIONS[mapping.relation]
        yield f"{'':11}in force{automatic}: {relation} {mapping.label} <{mapping.concept}>"
    for each in row.suggestions[:_SUGGESTIONS]:
        under = f", under {', '.join(each.broader)}" if each.broader else ""
        concept = f"{each.label}{under} <{each.concept}>"
        yield f"{'':11}suggested, {each.score:.2f}: {_RELATIONS[each.relation]} {concept}"


def _term_iri(terms: "ArchiveTerms", archive: str, name: str, field: str | None) -> str:
    """Returns the IRI of the one term that is spelled so, or the name if that is an IRI."""
    rows = terms.list(archive, limit=None, field=field, containing=name).terms
    found = [row for row in rows if row.term.casefold() == name.strip().casefold()]
    if len(found) > 1:
        listed = "".join(
            f"\n  {row.field}, {counted(row.records, 'record')}: {row.iri}" for row in found
        )
        raise UsageError(f'{archive} has several terms "{name}". Give --field, or the IRI:{listed}')
    if not found and ":" not in name:
        where = f" in the field {field}" if field else ""
        raise NotFoundError(f'{archive} has no term "{name}"{where}. See `archipel terms list`.')
    return found[0].iri if found else name


def _print_step(
    terms: "ArchiveTerms", archive: str, step: "TermStep", verb: str, format: o.Format
) -> None:
    if format == o.Format.JSON:
        print_json(step)
        return
    examples = "; ".join([*step.examples, "…"][: step.mappings])
    noun = "decision" if verb == "Undid" else "mapping"
    print(printable(f"{verb} {counted(step.mappings, noun)} (step {step.number}): {examples}"))
    if step.pending:
        print("This takes effect when the running load ends.")
    else:
        print_share(next((s for s in terms.shares() if s.archive == archive), None), advise=False)
