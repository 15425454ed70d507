"""Queries a content profile: histograms, objects, samples and exports.

A `filter` is text such as `format=Plain text;mimetype:conflicted;size=1000..9999;puid:unknown`.
`:conflicted` selects all conflicted objects, and `group:ID` a group of the conflict table.
Values are those that the rules leave, unless `original` is set.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from msgspec.structs import replace

from archipel.accounts.roles import Account
from archipel.errors import UsageError
from archipel.loading.pending import apply_pending
from archipel.ontology.observations import IDENTIFYING
from archipel.profiles.analysis import filters, objects, overview, sampling, views
from archipel.profiles.analysis.model import Listing, ObjectValues, Overview, Sample
from archipel.profiles.analysis.selection import Selection, refuse_mistyped
from archipel.profiles.database import open_profile, relations
from archipel.profiles.exports import Export
from archipel.profiles.rdf.image_links import ProfileTies, Ties
from archipel.store import profile_files
from archipel.store.directory import Directory

EXPORTS = {"csv": "text/csv", "json": "application/json", "nt": "application/n-triples"}
_MOST_PROPERTIES = 50
_LARGEST_SAMPLE = 100_000


class ProfileAnalysis:
    """The analysis of one collection. Any account may read it, including its full paths."""

    def __init__(
        self,
        directory: Directory,
        account: Account,
        views: Path | None = None,
        collection: str = open_profile.DEFAULT,
    ) -> None:
        self._directory, self._views, self.collection = directory, views, collection

    def overview(
        self,
        filter: str = "",
        *,
        properties: Sequence[str] = (),
        bars: int | None = None,
        original: bool = False,
    ) -> Overview:
        """Returns histograms of the `properties`, or else of those in the views that fit."""
        if bars is not None:
            _require_between("The number of bars", bars, 1, views.MOST_BARS)
        declared, wanted = views.read(self._views or views.SHIPPED), _properties(properties)
        with self._selected(filter, original, wanted) as selection:
            return overview.overview(selection, declared, wanted, bars)

    def objects(
        self,
        filter: str = "",
        *,
        properties: Sequence[str] = (),
        offset: int = 0,
        limit: int = 50,
        original: bool = False,
    ) -> Listing:
        """Lists a page of objects by name, with the `properties` or the identifying ones."""
        if offset < 0 or limit < 0:
            raise UsageError("The offset and the limit must be 0 or more.")
        wanted = _properties(properties) or IDENTIFYING
        with self._selected(filter, original, wanted) as selection:
            return objects.listing(selection, wanted, offset, limit)

    def object(self, name: str) -> ObjectValues:
        """Returns what each tool said of an object, and what the rules make of it."""
        _require_text(name)
        with open_profile.stored(self._directory, self.collection) as connection:
            found = objects.values_by_tool(connection, name, open_profile.rules(self._directory))
        with self._image_links() as ties:
            return replace(found, records=ties.records(self.collection, found.object))

    def ties(self) -> Ties:
        """Counts the objects that are matched to image records, and those in the RDF."""
        with self._image_links() as ties:
            return ties.summary(self.collection)

    def sample(
        self,
        filter: str = "",
        *,
        properties: Sequence[str] = (),
        size: int = 10,
        p_coverage: float = 1.0,
        t_coverage: float = 1.0,
        seed: int = 0,
        original: bool = False,
    ) -> Sample:
        """Samples objects from the commonest tuples of `properties`, up to a threshold."""
        _require_between("The sample size", size, 1, _LARGEST_SAMPLE)
        _require_between("pCoverage", p_coverage, 0, 1)
        _require_between("tCoverage", t_coverage, 0, 1)
        wanted = _properties(properties) or IDENTIFYING
        with self._selected(filter, original, wanted) as selection:
            return sampling.sample(selection, wanted, size, p_coverage, t_coverage, seed)

    def export(
        self,
        filter: str = "",
        *,
        format: str = "csv",
        sample: Sample | None = None,
        original: bool = False,
    ) -> Iterator[bytes]:
        """Streams the objects that pass the filter, or a `sample`, in a format of EXPORTS."""
        if format not in EXPORTS:
            raise UsageError(f'There is no format "{format}". Use {", ".join(EXPORTS)}.')

        def chunks() -> Iterator[bytes]:
            with self._selected("" if sample else filter, original) as selection:
                export = Export(selection, self.collection, sample)
                if format == "nt":
                    with self._image_links() as ties:
                        written = export.ntriples(ties.files(self.collection))
                else:
                    written = export.csv() if format == "csv" else export.json()
                yield b""
                yield from written

        # Started here, so that a mistake is raised before anything is sent or overwritten.
        next(started := chunks())
        return started

    @contextmanager
    def _image_links(self) -> Iterator[ProfileTies]:
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot:
            known = profile_files.collections(snapshot.catalogue)
            if self.collection not in (*known, open_profile.DEFAULT):
                raise open_profile.unknown(self.collection, list(known))
            yield ProfileTies(snapshot.catalogue)

    @contextmanager
    def _selected(
        self, filter: str, original: bool, properties: Sequence[str] = ()
    ) -> Iterator[Selection]:
        conditions = filters.parse(filter)
        with open_profile.stored(self._directory, self.collection) as connection:
            refuse_mistyped(connection, [*properties, *(each.property for each in conditions)])
            relations.define(connection, [] if original else open_profile.rules(self._directory))
            yield Selection(connection, conditions)


def _properties(names: Sequence[str]) -> tuple[str, ...]:
    given = [names] if isinstance(names, str) else names
    distinct = tuple(dict.fromkeys(name.strip() for name in given if name.strip()))
    _require_text("".join(distinct))
    if len(distinct) > _MOST_PROPERTIES:
        raise UsageError(f"Name at most {_MOST_PROPERTIES} properties.")
    return distinct


def _require_text(name: str) -> None:
    if name != name.encode(errors="replace").decode():
        raise UsageError("A name is not valid UTF-8.")


def _require_between(what: str, number: float, least: int, most: int) -> None:
    if not least <= number <= most:
        raise UsageError(f"{what} must be from {least} to {most:,}, not {number}.")
