"""The functions of the Python interface that work on files, and need no data directory."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import IO, TYPE_CHECKING

from archipel.converters.arguments import (
    File,
    Files,
    as_options,
    as_paths,
    check_apart,
    named,
    opened,
)
from archipel.progress import Progress, quiet

if TYPE_CHECKING:
    from archipel.reasoning.matching.files import MatchReport
    from archipel.union_catalogue.table_linking.link import LinkReport


def suggest_mapping(
    file: File, output: File | IO[bytes] | None = None, *, encoding: str | None = None
) -> str:
    """Drafts a column map for a table or an XML file, and writes it if given an output."""
    from archipel.converters.tables.column_map_draft import suggest

    check_apart([Path(file)], named(output))
    draft = suggest(Path(file), as_options(None, None, encoding).encoding)
    if output is not None:
        with opened(output) as stream:
            stream.write(draft.encode())
    return draft


def match(
    source: File,
    target: File,
    output: File | IO[bytes] | None = None,
    *,
    to: str | None = None,
    hierarchy: bool = False,
    top: int | None = None,
    threshold: float | None = None,
    wordnet: bool = True,
    base_uri: str | None = None,
    language: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> "MatchReport":
    """Aligns two vocabularies, and writes the result if given an output. Needs no store.

    The result is one-to-one equivalences. `hierarchy` adds narrower and broader matches, and
    `top` lists that many candidates for each source concept instead. `cluster` is the address of
    a Dask scheduler, whose workers then compare the labels.
    """
    from archipel.converters import mappings
    from archipel.reasoning.matching import files

    paths, options = (Path(source), Path(target)), as_options(base_uri, language, encoding)
    choice = files.Choice(threshold, top, hierarchy, wordnet)
    syntax = mappings.choose(to, named(output))
    check_apart(paths, named(output))
    with nullcontext() if output is None else opened(output) as stream:
        return files.match(
            *paths,
            stream,
            syntax,
            options,
            choice,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )


def link(
    left: File,
    right: File,
    output: File | IO[bytes] | None = None,
    *,
    kind: str,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    authority: Files = (),
    top: int | None = None,
    explain: bool = False,
    encoding: str | None = None,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> "LinkReport":
    """Links two tables of the kind `agent` or `work`, and writes CSV if given an output.

    Each row gets one partner at most; `top` lists that many candidates for each left row instead.
    `columns` names the column of a field, and `authority` files supply synonyms. `cluster` is the
    address of a Dask scheduler, whose workers then compare the rows.
    """
    from archipel.union_catalogue.table_linking.csv_writer import link_sheet
    from archipel.union_catalogue.table_linking.link import link as link_tables

    paths, options = (Path(left), Path(right)), as_options(None, None, encoding)
    files = as_paths(authority) if authority else []
    check_apart([*paths, *files], named(output))
    with nullcontext() if output is None else opened(output) as stream:
        report = link_tables(
            paths,
            kind,
            columns or {},
            files,
            options,
            top=top,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )
        if stream is not None:
            stream.write(link_sheet(report, explain=explain))
    return report
