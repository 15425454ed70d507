"""The commands that make work units and agents, and show them."""

from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import counted, print_json, printable, progress_bars, warn
from archipel.parallel.garbage_collector import collect_rarely
from archipel.union_catalogue.linkage.doubts import DOUBTS

if TYPE_CHECKING:
    from archipel.union_catalogue.queries import UnitReport, UnitSummary, UnitView

app = typer.Typer(help="Show work units and agents.", no_args_is_help=True, rich_markup_mode=None)

Kind = Annotated[str, typer.Option("--kind", metavar="KIND", help="work or agent.")]
Offset = Annotated[int, typer.Option(min=0, metavar="N", help="Pass over the first N.")]


def cluster(
    context: typer.Context,
    kind: Annotated[
        str | None, typer.Option("--kind", metavar="KIND", help="work or agent; both unless given.")
    ] = None,
    strategy: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="all, title, creator or hierarchy; else the last one."),
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="Compare all records afresh.")] = False,
    cluster: o.Cluster = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Bring together the records of one work, and the names of one agent."""
    collect_rarely()
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.cluster(
            kind, strategy=strategy, full=full, cluster=cluster, progress=progress
        )
    for each in report.kinds:
        for contradiction in each.contradictions:
            warn(contradiction)
    if format == o.Format.JSON:
        print_json(report)
        return
    for each in report.kinds:
        members = counted(each.members, "record" if each.kind == "work" else "name")
        images = f", {each.surrogates:,} of them images," if each.surrogates else ""
        print(
            f"{each.kind.capitalize()}s: {members}{images} in {counted(each.units, 'unit')};"
            f" {each.shared:,} with more than one description.\n"
            f"  Strategy {each.strategy}: compression {each.compression:.3f}, compactness"
            f" {each.compactness:.3f}, isolation {each.isolation:.3f}.\n"
            f"  {counted(each.created, 'new unit')}, {each.merged:,} merged,"
            f" {counted(each.moved, 'member')} moved."
        )


@app.command()
def show(
    context: typer.Context,
    iri: Annotated[str, typer.Argument(metavar="IRI", help="That of a unit, or of a member.")],
    offset: Offset = 0,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show a unit's members, and why each belongs."""
    with o.network(context, data) as network:
        view = network.units().show(iri, offset=offset)
    if view.redirected_from:
        warn(f"{view.redirected_from} was merged into this unit.")
    if format == o.Format.JSON:
        print_json(view)
    else:
        _print_unit(view)


@app.command("list")
def listing(
    context: typer.Context,
    words: Annotated[
        list[str] | None, typer.Argument(metavar="WORD...", help="Of a title or a name.")
    ] = None,
    kind: Kind = "work",
    archive: Annotated[str, typer.Option(metavar="NAME", help="With a member from here.")] = "",
    least: Annotated[int, typer.Option(min=0, metavar="N", help="With at least N members.")] = 0,
    most: Annotated[int, typer.Option(min=0, metavar="N", help="With at most N members.")] = 0,
    order: Annotated[str, typer.Option(metavar="BY", help="size, confidence or label.")] = "size",
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="Show at most N.")] = 50,
    offset: Offset = 0,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List units, the largest first."""
    with o.network(context, data) as network:
        found = network.units().list(
            " ".join(words or ()),
            kind=kind,
            archive=archive,
            least=least,
            most=most,
            order=order,
            limit=limit,
            offset=offset,
        )
    _warn_if_unclustered(kind, found.strategy)
    if format == o.Format.JSON:
        print_json(found)
        return
    for unit in found.units:
        print(_line(unit))
    shown = f"{len(found.units):,} of " if len(found.units) < found.total else ""
    print(f"{shown}{counted(found.total, 'unit')}.")


@app.command()
def report(
    context: typer.Context,
    kind: Kind = "work",
    limit: Annotated[
        int, typer.Option(min=0, metavar="N", help="List N units of low confidence.")
    ] = 20,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Report sizes, units of low confidence, fields filled and distinct values."""
    with o.network(context, data) as network:
        found = network.units().report(kind, limit=limit)
    _warn_if_unclustered(kind, found.strategy)
    if format == o.Format.JSON:
        print_json(found)
    else:
        _print_report(found)


def _warn_if_unclustered(kind: str, strategy: str | None) -> None:
    if strategy is None:
        warn(f"The {kind}s have not been clustered. Run `archipel cluster`.")


def _line(unit: "UnitSummary") -> str:
    about = " · ".join(filter(None, (unit.label, unit.creator, unit.date)))
    figures = f"{counted(unit.size, 'member')}, confidence {unit.confidence:.2f}"
    return printable(f"{about}  ({figures})  {unit.iri}")


def _print_unit(view: "UnitView") -> None:
    print(_line(view.unit))
    for member in view.members:
        shows = f" (image: {member.view or 'the whole'})" if member.surrogate else ""
        lines = [f"  {member.label}{shows}  [{member.archive or 'base'}]  {member.iri}"]
        score = f" Score {member.why.score:.2f}." if member.why.ground == "alike" else ""
        lines.append(f"    {member.why.words}{score}")
        for each in member.why.fields:
            values = f": {each.own} | {each.other}" if each.own or each.other else ""
            if each.field in DOUBTS:
                lines.append(f"      doubt {each.distance:.2f}: {DOUBTS[each.field]}")
            else:
                lines.append(f"      {each.field}, distance {each.distance:.2f}{values}")
        print(printable("\n".join(lines)))
    if (rest := view.unit.size - view.offset - len(view.members)) > 0:
        print(f"  {rest:,} more; see them with --offset {view.offset + len(view.members)}.")
    for near in view.near:
        print(f"Kept apart, with a score of {near.score:.2f}: {_line(near.unit)}")


def _print_report(found: "UnitReport") -> None:
    print(f"{counted(found.members, 'member')} in {counted(found.units, 'unit')}.")
    if not found.units:
        return
    print(f"\n{'Size':<26}{'Units':>10}")
    for size in found.sizes:
        print(f"{size.size:<26,}{size.units:>10,}")
    print(f"\n{'Field':<26}{'Members':>10}{'Units':>10}{'Distinct':>10}")
    for each in found.fields:
        print(f"{each.field:<26}{each.records:>10,}{each.units:>10,}{each.distinct:>10,}")
    print(f"\n{'Fields filled':<26}{'Members':>10}{'Units':>10}")
    for filled in found.filled:
        print(f"{filled.fields:<26}{filled.records:>10,}{filled.units:>10,}")
    if found.doubtful:
        print("\nLowest confidence", *map(_line, found.doubtful), sep="\n")
