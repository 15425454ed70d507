"""The command that aligns two vocabularies."""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

import archipel
from archipel.cli import options as o
from archipel.cli.files import exit_if_refused, losses
from archipel.cli.terminal import counted, list_problems, progress_bars, warn
from archipel.parallel.garbage_collector import collect_rarely


def match(
    source: Annotated[Path, typer.Argument(metavar="SOURCE", help="A vocabulary file or folder.")],
    target: Annotated[Path, typer.Argument(metavar="TARGET", help="The one to align it with.")],
    output: o.Output = None,
    to: Annotated[
        str | None, typer.Option(metavar="SYNTAX", help="sssom, oaei or skos; else by OUT's name.")
    ] = None,
    hierarchy: Annotated[
        bool, typer.Option("--hierarchy", help="Also propose narrower and broader matches.")
    ] = False,
    top: Annotated[
        int | None,
        typer.Option(metavar="N", help="List up to N candidates for each source concept instead."),
    ] = None,
    threshold: Annotated[
        float | None,
        typer.Option(metavar="SCORE", help="The lowest score kept: 0.5, or 0.02 with --top."),
    ] = None,
    wordnet: Annotated[bool, typer.Option(help="Use WordNet, if it is installed.")] = True,
    base_uri: o.BaseUri = None,
    language: o.Language = None,
    encoding: o.Encoding = None,
    strict: o.Strict = False,
    cluster: o.Cluster = None,
    verbose: o.Verbose = False,
    data: Annotated[str | None, typer.Option(hidden=True)] = None,
) -> None:
    """Align two vocabularies. Needs no store."""
    collect_rarely()
    with progress_bars() as progress:
        report = archipel.match(
            source,
            target,
            output or sys.stdout.buffer,
            to=to,
            hierarchy=hierarchy,
            top=top,
            threshold=threshold,
            wordnet=wordnet,
            base_uri=base_uri,
            language=language,
            encoding=encoding,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )
    list_problems(report.problems, verbose=verbose)
    if wordnet and not report.used_wordnet:
        warn("No WordNet was found. For English synonyms, install one or set $WNSEARCHDIR.")
    relations = Counter(proposal.relation for proposal in report.proposals)
    found = ", ".join(f"{count:,} {relation}" for relation, count in relations.most_common())
    compared = f"{counted(report.source_concepts, 'concept')} with {report.target_concepts:,}"
    warn(f"Compared {compared}: {found or 'no match'}.{losses(report.problems)}")
    exit_if_refused(report.problems)
