"""Offers `archipel.convert`, apart from the rest of the interface so that it starts quickly."""

from io import BytesIO
from pathlib import Path
from typing import IO, TYPE_CHECKING

from archipel.converters import conversion, rdf_writer
from archipel.converters.arguments import (
    File,
    Files,
    as_options,
    as_paths,
    check_apart,
    named,
    opened,
    with_mapping,
)
from archipel.converters.conversion import ConversionReport
from archipel.converters.standardising import Variant, as_split
from archipel.progress import Progress, quiet

if TYPE_CHECKING:
    import rdflib


def convert(
    files: Files,
    output: "File | IO[bytes] | rdflib.Graph",
    *,
    to: str | None = None,
    base_uri: str | None = None,
    language: str | None = None,
    encoding: str | None = None,
    mapping: File | None = None,
    under: str | None = None,
    dictionary: File | None = None,
    split: str = "slides",
    owl: bool = False,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> ConversionReport:
    """Converts files to RDF, into a file, a binary stream or an rdflib graph. Needs no store.

    `cluster` is the address of a Dask scheduler, whose workers then do the reading.
    """
    paths, options = as_paths(files), as_options(base_uri, language, encoding)
    options = with_mapping(options, mapping, under)
    variants, splitting = _variants(dictionary), as_split(split)

    def run(stream: IO[bytes], syntax: str) -> ConversionReport:
        return conversion.convert(
            paths,
            stream,
            options,
            syntax=syntax,
            owl=owl,
            strict=strict,
            variants=variants,
            split=splitting,
            cluster=cluster,
            progress=progress,
        )

    if hasattr(output, "parse"):
        report = run(buffer := BytesIO(), "ntriples")
        output.parse(data=buffer.getvalue(), format="nt")
        return report
    syntax = rdf_writer.choose(to, named(output), rdf_writer.TRIPLE_SYNTAXES, "turtle")
    check_apart(paths, named(output))
    with opened(output) as stream:
        return run(stream, syntax)


def _variants(dictionary: File | None) -> list[Variant]:
    if not dictionary:
        return []
    # It brings the readers of tables with it.
    from archipel.converters.standardising.dictionary_file import read_dictionary

    return read_dictionary(Path(dictionary))
