"""Checks the inputs, options and outputs that callers give."""

import codecs
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import IO

from archipel.converters.reading import Options
from archipel.errors import InputError, UsageError
from archipel.ontology.iris import Namespace
from archipel.ontology.terms import clean, language_tag

File = str | os.PathLike[str]
Files = File | Iterable[File]

_OWN_CODECS = ("iso5426", "marc8")
"""The encodings that Python's codec registry knows only once their readers are imported."""


def as_paths(files: Files) -> list[Path]:
    paths = [Path(files)] if isinstance(files, str | os.PathLike) else [Path(f) for f in files]
    if not paths:
        raise UsageError("Name at least one file or folder.")
    return paths


def as_options(
    base_uri: str | None, language: str | None, encoding: str | None, archive: str | None = None
) -> Options:
    from pyoxigraph import NamedNode

    if base_uri:
        try:
            NamedNode(base_uri + "id")
        except ValueError as error:
            raise UsageError(
                f"The base URI {base_uri!r} is not an absolute IRI ({error})."
                " Write it like https://example.org/terms/."
            ) from error
    tag = language_tag(language) if language else ""
    if tag is None:
        raise UsageError(f"{language!r} is not a language tag. Write it like de or en-GB.")
    if encoding and encoding.lower().replace("-", "").replace(" ", "") not in _OWN_CODECS:
        try:
            b"".decode(codecs.lookup(encoding).name)
        except LookupError as error:
            known = "iso5426, utf-8, cp850 or cp1252"
            raise UsageError(f"{encoding!r} is not an encoding. Try {known}.") from error
    return Options(Namespace.of(base_uri, archive), tag, encoding or "", archive)


def with_mapping(options: Options, mapping: File | None, under: str | None) -> Options:
    if mapping is not None:
        from archipel.converters.tables.column_map_file import find_mapping

        options = replace(options, mapping=find_mapping(os.fspath(mapping)))
    return replace(options, under=clean(under or ""))


def check_apart(inputs: Iterable[Path], output: Path | None) -> None:
    if output and output.is_file() and any(p.exists() and p.samefile(output) for p in inputs):
        raise UsageError(f"{output} is also an input, and would be lost. Name another output.")


def named(output: object) -> Path | None:
    return Path(output) if isinstance(output, str | os.PathLike) else None


@contextmanager
def opened(output: File | IO[bytes]) -> Iterator[IO[bytes]]:
    """Opens the output for writing. A file gets its name only once it is complete."""
    if not isinstance(output, str | os.PathLike):
        yield output
        return
    path = Path(output)
    in_place = path.exists() and not path.is_file()
    if not in_place:
        path = path.resolve()
    partial = path if in_place else path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as stream:
            yield stream
        if not in_place:
            partial.replace(path)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{output}: cannot write it: {error.strerror or error}.") from error
    finally:
        if not in_place and partial.parent.is_dir():
            partial.unlink(missing_ok=True)
