"""The commands that look into a content profile, sample it and export it."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.profiles.commands import DEFAULT, Collection, share
from archipel.cli.terminal import counted, print_json, printable, warn

if TYPE_CHECKING:
    from archipel.profiles.analysis.model import Histogram, Sample

app = typer.Typer()

Filter = Annotated[
    str,
    typer.Argument(
        metavar="[FILTER]", help="Which objects, such as: format=Plain text;mimetype:conflicted"
    ),
]
Properties = Annotated[
    list[str] | None,
    typer.Option("--property", "-p", metavar="NAME", help="A property to go by. Repeat for more."),
]
Original = Annotated[bool, typer.Option("--original", help="As reported, without the rules.")]
To = Annotated[
    str | None,
    typer.Option("--to", metavar="FORMAT", help="csv, json or nt; else by OUT's name, or csv."),
]

_WIDTH = 30
_THRESHOLDS = {"p_coverage": "pCoverage", "t_coverage": "tCoverage", "size": "the sample size"}


@app.command()
def overview(
    context: typer.Context,
    filter: Filter = "",
    properties: Properties = None,
    bars: Annotated[int | None, typer.Option(metavar="N", help="Values before Other.")] = None,
    views: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your own views, as TOML.")
    ] = None,
    original: Original = False,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show histograms of the properties that suit the objects."""
    with o.network(context, data) as network:
        found = network.profile_analysis(collection=collection, views=views).overview(
            filter, properties=properties or (), bars=bars, original=original
        )
    if format == o.Format.JSON:
        print_json(found)
        return
    print(
        f"{found.objects:,} of {counted(found.total, 'object')}, {found.conflicted:,} in conflict."
    )
    for step in found.trail:
        print(printable(f"  {step.label}: {step.objects:,}"))
    if found.views and found.objects:
        print(printable(f"Views: {', '.join(found.views)}"))
    for histogram in found.histograms:
        _print_histogram(histogram, found.objects)


@app.command()
def objects(
    context: typer.Context,
    filter: Filter = "",
    properties: Properties = None,
    limit: Annotated[int, typer.Option(metavar="N", help="How many to list.")] = 50,
    offset: Annotated[int, typer.Option(metavar="N", help="How many to skip.")] = 0,
    original: Original = False,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List objects by name."""
    with o.network(context, data) as network:
        found = network.profile_analysis(collection=collection).objects(
            filter, properties=properties or (), offset=offset, limit=limit, original=original
        )
    if format == o.Format.JSON:
        print_json(found)
        return
    for each in found.objects:
        print(printable(f"{each.object}  {_spelled(each.values)}"))
    print(f"Listed {len(found.objects):,} of {counted(found.total, 'object')}.")
    if not found.total and "=" in filter:
        warn("= needs the whole value in its own letter case, and no conflict. Try format~*PDF*.")


@app.command()
def show(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="OBJECT", help="Its path, or the end of it.")],
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show what each tool says of an object, and what the rules make of it."""
    with o.network(context, data) as network:
        found = network.profile_analysis(collection=collection).object(name)
    if format == o.Format.JSON:
        print_json(found)
        return
    lines = [found.object, *(f"Image record: {record}" for record in found.records)]
    for each in found.properties:
        state = " (conflicted)" if each.conflicted else " (resolved)" * each.was_conflicted
        lines.append(each.property + state)
        for said in each.reported:
            fate = "removed" if said.resolved is None else f'mapped to "{said.resolved}"'
            ruled = f", {fate} by {', '.join(said.rules)}" if said.rules else ""
            lines.append(f'  {said.source}: "{said.original}"{ruled}')
    print(printable("\n".join(lines)))


@app.command()
def sample(
    context: typer.Context,
    filter: Filter = "",
    properties: Properties = None,
    size: Annotated[int, typer.Option(metavar="N", help="Stop at so many objects.")] = 10,
    p_coverage: Annotated[
        str, typer.Option(metavar="SHARE", help="Stop at this share of objects: 0.8 or 80%.")
    ] = "1",
    t_coverage: Annotated[
        str, typer.Option(metavar="SHARE", help="Stop at this share of tuples: 0.8 or 80%.")
    ] = "1",
    seed: Annotated[int, typer.Option(metavar="N", help="Another draws other objects.")] = 0,
    output: o.Output = None,
    to: To = None,
    original: Original = False,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Draw a stratified sample. With --output or --to, export its objects."""
    with o.network(context, data) as network:
        analysis = network.profile_analysis(collection=collection)
        drawn = analysis.sample(
            filter,
            properties=properties or (),
            size=size,
            p_coverage=share(p_coverage, "--p-coverage"),
            t_coverage=share(t_coverage, "--t-coverage"),
            seed=seed,
            original=original,
        )
        if output or to:
            chosen = _export_format(to, output)
            _write(analysis.export(format=chosen, sample=drawn, original=original), output)
    if to and not output:
        return
    if format == o.Format.JSON:
        print_json(drawn)
    else:
        _print_sample(drawn)


@app.command()
def export(
    context: typer.Context,
    filter: Filter = "",
    output: o.Output = None,
    to: To = None,
    original: Original = False,
    collection: Collection = DEFAULT,
    data: o.Data = None,
) -> None:
    """Write objects with their values as CSV, JSON or N-Triples."""
    with o.network(context, data) as network:
        analysis = network.profile_analysis(collection=collection)
        _write(
            analysis.export(filter, format=_export_format(to, output), original=original), output
        )


@app.command()
def ties(
    context: typer.Context,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Count the objects that are tied to image records, and those in the RDF."""
    with o.network(context, data) as network:
        found = network.profile_analysis(collection=collection).ties()
    if format == o.Format.JSON:
        print_json(found)
        return
    print(
        f"{counted(found.objects, 'object')}: {found.tied:,} tied to an image record,"
        f" {found.ambiguous:,} ambiguous, {found.published:,} published as RDF."
    )
    if found.examples:
        print("To settle these, give their records an href with enough folders to tell them apart:")
        print(printable("\n".join(f"  {name}" for name in found.examples)))


def _export_format(to: str | None, output: Path | None) -> str:
    return (to or (output.suffix[1:] if output else "") or "csv").lower()


def _write(chunks: Iterable[bytes], output: Path | None) -> None:
    from archipel.converters.arguments import opened

    with opened(output or sys.stdout.buffer) as stream:
        stream.writelines(chunks)


def _spelled(values: Mapping[str, Sequence[str]]) -> str:
    return "; ".join(f"{name}: {' | '.join(own) or 'unknown'}" for name, own in values.items())


def _print_histogram(histogram: "Histogram", objects: int) -> None:
    print(printable(f"\n{histogram.property}"))
    for bar in histogram.bars:
        label = bar.label if bar.kind in ("value", "range") else f"({bar.label})"
        length = max(1, round(_WIDTH * bar.objects / objects))
        print(printable(f"{bar.objects:>11,} {'#' * length:{_WIDTH}} {label}"))


def _print_sample(drawn: "Sample") -> None:
    if drawn.stopped_by == "empty":
        print("There is no object to draw from.")
        return
    print(
        f"{drawn.size:,} of {counted(drawn.population, 'object')}, for {len(drawn.strata):,} of"
        f" {counted(drawn.tuples, 'tuple')}: pCoverage {drawn.p_coverage:.3f}, tCoverage"
        f" {drawn.t_coverage:.3f}. Stopped by {_THRESHOLDS[drawn.stopped_by]}"
        f" after {drawn.seconds:.2f} s."
    )
    for stratum in drawn.strata:
        print(printable(f"\n{_spelled(stratum.values)} ({counted(stratum.objects, 'object')})"))
        print(printable("\n".join(f"  {name}" for name in stratum.chosen)))
    print("\nSample size  pCoverage  tCoverage")
    for row in drawn.coverage:
        print(f"{row.size:>11,}  {row.p_coverage:>9.3f}  {row.t_coverage:>9.3f}")
