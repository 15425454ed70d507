"""Looking into the content profile: histograms, objects, samples and exports.

A `filter` is text such as `format=Plain text;mimetype:conflicted;size=1000..9999;puid:unknown`.
`:conflicted` selects all conflicted objects, and `group:ID` a group of the conflict table.
Values are those that the rules leave, unless `original` is set.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

from archipel.accounts.roles import Account
from archipel.curation.profiles.analysis.model import Listing, ObjectValues, Overview, Sample
from archipel.store.directory import Directory

EXPORTS = {"csv": "text/csv", "json": "application/json", "nt": "application/n-triples"}


class ProfileAnalysis:
    def __init__(self, directory: Directory, account: Account, views: Path | None = None) -> None:
        self._directory = directory

    def overview(
        self,
        filter: str = "",
        *,
        properties: Sequence[str] = (),
        bars: int | None = None,
        original: bool = False,
    ) -> Overview:
        """Histograms of the `properties`, or else of those in the views that fit."""
        raise NotImplementedError

    def objects(
        self,
        filter: str = "",
        *,
        properties: Sequence[str] = (),
        offset: int = 0,
        limit: int = 50,
        original: bool = False,
    ) -> Listing:
        raise NotImplementedError

    def object(self, name: str) -> ObjectValues:
        raise NotImplementedError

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
        raise NotImplementedError

    def export(
        self,
        filter: str = "",
        *,
        format: str = "csv",
        sample: Sample | None = None,
        original: bool = False,
    ) -> Iterator[bytes]:
        """The objects that pass the filter, or those of a `sample`, in one of EXPORTS."""
        raise NotImplementedError
