"""Finds the reader for each input by its content, and runs it.

A format is a module with `sniff(source) -> bool` and `read(source, options) -> Reading`.
Where files make sense only together, the module has a `Batch` class instead of `read`.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Protocol

from archipel.converters.containers import Found, shown
from archipel.converters.reading import Options, Reading, Source
from archipel.converters.sources import find
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity
from archipel.progress import Progress, quiet

_RDF = "archipel.converters.rdf"
_TABLES = "archipel.converters.tables"
FORMATS = {
    "SSSOM/TSV": "archipel.converters.mappings.sssom",
    "OAEI alignments": "archipel.converters.mappings.oaei",
    "RDF (SKOS, OWL, VRA RDF)": _RDF,
    "MAB2": "archipel.converters.mab",
    "MARC 21": "archipel.converters.marc",
    "LIDO": "archipel.converters.lido",
    "VRA Core 3.0": "archipel.converters.vra3",
    "SGML-style tagged exports": "archipel.converters.tagged",
    "VRA Core 4 XML": "archipel.converters.vra",
    "tables (CSV, TSV, XLSX)": _TABLES,
}
"""Each format's name and module, in the order in which they are tried."""

_LOOKS = [
    (rb"%PDF", "a PDF document"),
    (rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\x00|MM\x00\*", "an image"),
    (rb"PK\x03\x04|\xd0\xcf\x11\xe0", "an office document or spreadsheet"),
    (rb"7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd", "a 7z, RAR or Zstandard archive (unpack it first)"),
    (rb"\d{5}.{15,25}4500", "MARC 21 with a damaged leader"),
    (rb"(?i)\s*(<\?xml[^>]*>\s*)?<(!doctype\s+)?html", "an HTML page"),
    (rb"\s*<.{0,2000}loc\.gov/MARC21", "MARCXML without fields"),
    (rb"\s*<", "XML of another kind"),
    (rb'\s*(\{\s*["}]|\[\s*[\[\]{"\d])', "JSON that is not JSON-LD"),
    (rb"(.*\n)?curie_map:", "SSSOM metadata, which is read along with the table of the same name"),
    (rb".{0,1000}[\x00-\x08]", "binary data"),
    (rb"[^\n]*([,;\t])[^\n]*\n[^\n]*\1", "a table (CSV)"),
    (rb"", "plain text"),
]
_MAP_IT = " draft a mapping with `archipel map suggest FILE`, and name it with --mapping."
_REMEDIES = {
    "a table (CSV)": " No column here is plainly a title or a label, so" + _MAP_IT,
    "XML of another kind": " For any other XML," + _MAP_IT,
    "plain text": " For a list of tags, give --under CONCEPT or --mapping tags.",
}
_POSITION = re.compile(r"((?:line|record|byte) \d[^:]*): (.*)", re.DOTALL)


class Batch(Protocol):
    """A reader that takes in all files of its format before it yields their items."""

    def add(self, source: Source) -> list[Problem]:
        """Takes in the whole file, or nothing of it and raises `InputError`."""

    def read(self, progress: Progress) -> Reading: ...

    def close(self) -> None: ...


_Taker = Callable[[Source], list[Problem]]


def read(
    paths: Sequence[Path],
    options: Options,
    progress: Progress = quiet,
    *,
    take_rdf: _Taker | None = None,
) -> Reading:
    """Yields the entries and problems of all files under the paths, going on after a bad file.

    `take_rdf` gets each RDF file in place of the RDF reader.
    Raises `InputError` at once if a path does not exist.
    """
    return Run(options, progress, take_rdf).read(paths, find(paths, progress))


class Run:
    """One pass over the inputs. A subclass may override `files` or `records` to use workers."""

    def __init__(
        self, options: Options, progress: Progress, take_rdf: _Taker | None = None
    ) -> None:
        self._take_rdf = take_rdf
        self._taken = False
        self._options = options
        self._progress = progress
        self._batches: dict[ModuleType, Batch] = {}
        self._cleanup = ExitStack()

    def read(self, paths: Sequence[Path], inputs: Iterator[Found | Problem]) -> Reading:
        results = self._results(inputs)
        if self._options.under:
            from archipel.converters.top_concepts import with_parent

            results = with_parent(results, self._options)
        only_notes = True
        for result in results:
            if only_notes and (not isinstance(result, Problem) or result.severity != Severity.NOTE):
                only_notes = False
            yield result
        if only_notes and not self._taken:
            for path in paths:
                message = f"holds nothing to load. {_what_we_read()}"
                yield Problem(Place(shown(path)), "nothing-readable", message, Severity.REFUSED)

    def _results(self, inputs: Iterator[Found | Problem]) -> Reading:
        with self._cleanup:
            yield from self.files(inputs)
            for batch in self._batches.values():
                yield from batch.read(self._progress)

    def files(self, inputs: Iterator[Found | Problem]) -> Reading:
        for found in inputs:
            if isinstance(found, Problem):
                yield found
            else:
                yield from self.file(found)

    def records(self, module: ModuleType, source: Source) -> Reading:
        reading: Reading = module.read(source, self._options)
        return reading

    def file(self, found: Found) -> Reading:
        source = found.source
        entries = 0
        refused = False
        skipped: Problem | None = None
        try:
            if _is_empty(source):
                yield Problem(
                    Place(source.name), "empty-file", "the file is empty.", Severity.REFUSED
                )
                return
            module = format_of(source, self._options)
            if module is None:
                yield _unknown(found)
                return
            if self._take_rdf and module.__name__ == _RDF:
                self._taken = True
                yield from self._take_rdf(source)
                return
            if hasattr(module, "Batch"):
                yield from self._batch(module).add(source)
                return
            for result in self.records(module, source):
                if not isinstance(result, Problem):
                    entries += 1
                elif result.severity == Severity.REFUSED:
                    refused = True
                elif result.severity == Severity.SKIPPED:
                    skipped = skipped or result
                yield result
        except InputError as error:
            yield _failure(source.name, str(error), entries)
            return
        if not entries and not refused:
            message = "the file holds no records."
            if skipped:
                message = f"no record could be read. The first fault: {skipped.message}"
            yield Problem(Place(source.name), "nothing-readable", message, Severity.REFUSED)

    def _batch(self, module: ModuleType) -> Batch:
        if module not in self._batches:
            batch = module.Batch(self._options)
            self._batches[module] = self._cleanup.enter_context(closing(batch))
        return self._batches[module]


def format_of(source: Source, options: Options) -> ModuleType | None:
    modules = map(import_module, FORMATS.values())
    module = next((module for module in modules if module.sniff(source)), None)
    if options.mapping or options.under:
        tables = import_module(_TABLES)
        own = None if module is tables else module
        return tables if tables.takes(source, options, has_reader=bool(own)) else own
    return module


def looks_beside(module: ModuleType, options: Options) -> bool:
    """Returns whether the reader may open other files than its source."""
    if module.__name__ == _TABLES and options.mapping:
        return any(join.file for join in options.mapping.joins)
    return module.__name__ == FORMATS["SSSOM/TSV"]


def _is_empty(source: Source) -> bool:
    padding = b"\xef\xbb\xbf\xff\xfe\x00\x1a \t\r\n"
    if source.head.strip(padding):
        return False
    with source.open() as stream:
        return not stream.read(len(source.head) + 1)[len(source.head) :]


def _failure(name: str, message: str, entries: int) -> Problem:
    if message.startswith((f"{name}:", f"{name},")):
        message = message[len(name) + 1 :].lstrip()
    position = ""
    if match := _POSITION.fullmatch(message):
        position, message = match.groups()
    if not entries:
        return Problem(Place(name, position), "unreadable-file", message, Severity.REFUSED)
    message = f"{message.rstrip('.')}. The rest of the file was skipped."
    return Problem(Place(name, position), "unreadable-rest", message, Severity.SKIPPED)


def _unknown(found: Found) -> Problem:
    head = found.source.head[:4096].removeprefix(b"\xef\xbb\xbf")
    if head.startswith((b"\xff\xfe", b"\xfe\xff")):
        head = head.decode("utf-16", "ignore").encode()
    look = next(look for pattern, look in _LOOKS if re.match(pattern, head, re.DOTALL))
    place = Place(found.source.name)
    if not found.named:
        return Problem(place, "unknown-format", f"looks like {look}; passed over.")
    message = f"looks like {look}. {_what_we_read()}{_REMEDIES.get(look, '')}"
    return Problem(place, "unknown-format", message, Severity.REFUSED)


def _what_we_read() -> str:
    *others, last = sorted(FORMATS, key=lambda name: ".mappings." in FORMATS[name])
    return f"Archipel reads {', '.join(others)} and {last}."
