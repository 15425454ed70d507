"""An open network, and the desks at which an account works in it."""

import os
from pathlib import Path
from typing import Self

from archipel.accounts.register import Accounts
from archipel.accounts.roles import OPERATOR, Account
from archipel.api.admin_methods import AdminMethods
from archipel.api.load_methods import LoadMethods
from archipel.api.query_methods import QueryMethods
from archipel.api.review import Review
from archipel.converters.arguments import File
from archipel.editing.archives import Archives
from archipel.editing.cataloguing.service import Cataloguing
from archipel.editing.corrections import Corrections
from archipel.editing.terms import ArchiveTerms
from archipel.federation.membership import Peers
from archipel.hosting.usage import Usage
from archipel.museum.service import Museum
from archipel.profiles.analysis_service import ProfileAnalysis
from archipel.profiles.service import Profiles
from archipel.store.frozen import directory_at
from archipel.union_catalogue.composites.substitution_miner import Miner
from archipel.union_catalogue.editing.service import Composites
from archipel.union_catalogue.service import UnionCatalogue


def open(data: File | None = None) -> "Network":
    """The network in a data directory: the one given, else $ARCHIPEL_DATA, else ./archipel-data."""
    return Network(Path(data or os.environ.get("ARCHIPEL_DATA") or "archipel-data"))


class Network(LoadMethods, QueryMethods, AdminMethods):
    """A base vocabulary and the archives over it. Each call sees the latest finished load."""

    def __init__(self, path: Path) -> None:
        super().__init__(directory_at(path))
        self.accounts = Accounts(self.directory)
        self.peers = Peers(self.directory)
        self.usage = Usage(self.directory)
        self._miner = Miner()

    def units(self) -> UnionCatalogue:
        """The work units and agents, one by one, in lists and in figures."""
        return UnionCatalogue(self.directory)

    def review(self, account: str | None = None) -> Review:
        """The candidates and their review, for an account or else for the operator."""
        return Review(self.directory, self._acting(account))

    def corrections(self, account: str | None = None) -> Corrections:
        """Corrections of records and local concepts, by an account or else by the operator."""
        return Corrections(self.directory, self._acting(account))

    def terms(self, account: str | None = None) -> ArchiveTerms:
        """The archives' terms and their mappings, for an account or else for the operator."""
        return ArchiveTerms(self.directory, self._acting(account))

    def cataloguing(self, account: str | None = None) -> Cataloguing:
        """Making and editing whole records, by an account or else by the operator."""
        return Cataloguing(self.directory, self._acting(account))

    def composites(self, account: str | None = None, *, everything: bool = False) -> Composites:
        """Composite records and their rules. `everything` mines all units of a large network."""
        return Composites(self.directory, self._acting(account), self._miner, everything)

    def profile_analysis(
        self, account: str | None = None, collection: str = "default", *, views: Path | None = None
    ) -> ProfileAnalysis:
        """Histograms, samples and exports of the content profile. `views` is a TOML file."""
        return ProfileAnalysis(self.directory, self._acting(account), views, collection)

    def profiles(self, account: str | None = None, collection: str = "default") -> Profiles:
        """A collection's content profile and its rules, for an account or else for the operator."""
        return Profiles(self.directory, self._acting(account), collection)

    def museum(self, account: str | None = None, *, anonymous: bool = False) -> Museum:
        """Media, collections, scenarios and books, for an account, a passer-by or the operator."""
        return Museum(self.directory, None if anonymous else self._acting(account))

    def archives(self, account: str | None = None) -> Archives:
        """The archives' own records, kept by an account or else by the operator."""
        return Archives(self.directory, self._acting(account))

    def _acting(self, account: str | None) -> Account:
        return OPERATOR if account is None else self.accounts.get(account)

    def close(self) -> None:
        """Ends the processes that answered queries, and saves the counts of usage."""
        self.usage.save()
        super().close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
