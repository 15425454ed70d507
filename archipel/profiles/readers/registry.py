"""Tells reports from plain files, and hands each report to the reader of its format."""

import re
from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path
from typing import Protocol, cast

from archipel.converters import xmlrecords
from archipel.converters.containers import refusal, shown, unpack_file
from archipel.converters.reading import Source
from archipel.converters.sources import ListedFile, list_files
from archipel.converters.tables.rows import Tally
from archipel.converters.text_encodings import head_text
from archipel.errors import InputError, UsageError
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import plain, spreadsheet_numbers
from archipel.profiles.readers.object_names import Naming
from archipel.progress import Progress, quiet

FORMATS = (
    "fits",
    "siegfried_json",
    "siegfried_yaml",
    "droid_listing",
    "c3po",
    "droid",
    "siegfried_csv",
    "fido",
)
"""The modules of this package that read a format, in the order in which they are asked."""
KINDS = ("auto", "reports", "files")

_NO_REPORT = "no report of FITS, DROID, Siegfried, Fido or C3PO"
_AS_FILE = "To identify the file itself, load it as a plain file (--as files)."
_PLAIN = f"{_NO_REPORT}, so identified as a plain file."
_BESIDE = f"{_NO_REPORT}, but packed together with reports; passed over. Unpack it to identify it."
_REPORT_NAME = re.compile(
    r"(?:[._-]fits\.xml|\.sf\.\w+|\.droid|(?:^|[/._-])"
    r"(?:fits|droid|sf|siegfried|fido|c3po)\.(?:xml|csv|json|ya?ml))(?:\.gz|\.bz2|\.xz)?$",
    re.IGNORECASE,
).search
_FRAGMENT = re.compile(
    r"\A(?:\s|<\?.*?\?>)*<(?:\w+:)?fits\b"  # FITS that ends in its first tag
    r"|\A[^#\n]*\s*<(?:\w+:)?fits\s[^<>]*fits_output"  # FITS below a line of log
    r"|^\s*<(?:\w+:)?(?:identity|filepath|md5checksum) [^<>]*toolname="
    r"|\A\W*ID\W+PARENT_ID\W+URI"
    r"|\A\W*\d+\W+\d*\W+(?:\w+:)*file:/.*\bDone\b"  # DROID without its header
    r"|\A.*,pronom,(?:x-)?fmt/\d+,",  # and Siegfried without its own
    re.MULTILINE,
).search


class Format(Protocol):
    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source, encoding: str) -> Iterator[Characterised | Problem]: ...


def read(
    paths: Sequence[Path],
    *,
    kind: str = "auto",
    under: str = "",
    encoding: str = "",
    progress: Progress = quiet,
) -> Iterator[Characterised | Problem]:
    """Reads the reports and plain files under the paths. An object may come several times.

    `kind` is one of `KINDS`: "reports" refuses whatever is none, and "files" identifies even
    a report. Relative paths in reports are taken to lie `under` a folder. `encoding` serves
    reports that are not Unicode. Raises `InputError` at once if a path does not exist.
    """
    if kind not in KINDS:
        raise UsageError(f"Files cannot be read as {kind!r}; choose from {', '.join(KINDS)}.")
    files = [file for path in paths for file in list_files(Path(path))]
    return _Reading(kind, under, encoding, progress).all(files)


class _Reading:
    def __init__(self, kind: str, under: str, encoding: str, progress: Progress) -> None:
        self._kind, self._encoding, self._progress = kind, encoding, progress
        self._formats = [cast(Format, import_module(f"{__package__}.{name}")) for name in FORMATS]
        self._tally = Tally()
        self._named = Naming(under, self._tally)
        self._done = self._total = 0

    def all(self, files: list[ListedFile | Problem]) -> Iterator[Characterised | Problem]:
        self._total = sum(file.size for file in files if isinstance(file, ListedFile))
        for file in files:
            for item in [file] if isinstance(file, Problem) else self._file(file):
                yield item if isinstance(item, Problem) else self._named(item)
        yield from self._tally.problems()
        yield from self._named.doubles()

    def _advance(self, count: int) -> None:
        self._done += count
        self._progress("Reading", self._done, self._total)

    def _file(self, file: ListedFile) -> Iterator[Characterised | Problem]:
        if self._kind == "files":
            yield plain.identify(file.path)
            self._advance(file.size)
            return
        is_plain = True
        others: list[str] = []
        for found in unpack_file(file.path, False, self._advance):
            if isinstance(found, Problem):
                is_plain = False
                yield found
            elif (items := self._report(found.source)) is None:
                others.append(found.source.name)
            else:
                is_plain = False
                yield from items
        name = shown(file.path)
        if self._kind == "reports":
            for other in others or [name] * is_plain:
                yield refusal(other, f"{_NO_REPORT}. {_AS_FILE}")
        elif is_plain:
            yield (identified := plain.identify(file.path))
            if isinstance(identified, Characterised):
                self._tally.add(Place(name), "plain-file", _PLAIN)
        elif others:
            yield Problem(Place(others[0]), "no-report", _BESIDE, Severity.SKIPPED, len(others))

    def _report(self, source: Source) -> Iterator[Characterised | Problem] | None:
        """Reads a report. Returns None for a file that does not even look like a broken one."""
        try:
            format = next((each for each in self._formats if each.recognises(source)), None)
            if format is None:
                _refuse_lookalike(source)
        except InputError as error:
            return iter([_fault(source, error, Severity.REFUSED)])
        return self._items(format, source) if format else None

    def _items(self, format: Format, source: Source) -> Iterator[Characterised | Problem]:
        severity, is_silent = Severity.REFUSED, True
        try:
            for item in format.read(source, self._encoding):
                if isinstance(item, Characterised):
                    severity, is_silent = Severity.SKIPPED, False
                    if any(map(spreadsheet_numbers.is_retyped, item.claims)):
                        self._tally.add(item.place, "value-retyped", spreadsheet_numbers.RETYPED)
                elif item.severity != Severity.NOTE:
                    is_silent = False
                yield item
        except InputError as error:
            yield _fault(source, error, severity)
        else:
            if is_silent:
                yield refusal(source.name, "the report lists no files; run the tool again.")


def _refuse_lookalike(source: Source) -> None:
    head = head_text(source)[:4096]
    if _REPORT_NAME(source.name) or _FRAGMENT(head):
        state = "its start is missing, damaged or of another form" if head else "it is empty"
        raise InputError(f"looks like a report, but {state}; export it again. {_AS_FILE}")
    if xmlrecords.xml_head(source) and re.search(r"<(?:\w+:)?mets\s", head):
        # METS that breaks off may have held reports further down.
        for _ in xmlrecords.records(source, lambda tag: False):
            pass


def _fault(source: Source, error: InputError, severity: Severity) -> Problem:
    message = str(error).removeprefix(f"{source.name}, ").removeprefix(f"{source.name}: ")
    at = re.match(r"(line \d+): ", message)
    place = Place(source.name, at[1] if at else "")
    return Problem(place, "unreadable-file", message[at.end() if at else 0 :], severity)
