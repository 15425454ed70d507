"""Opens a network, and gives access to its services, such as review and cataloguing."""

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
    """Opens the network in the directory `data`, else $ARCHIPEL_DATA, else ./archipel-data."""
    return Network(Path(data or os.environ.get("ARCHIPEL_DATA") or "archipel-data"))


class Network(LoadMethods, QueryMethods, AdminMethods):
    """A base vocabulary and the archives over it. Each call sees the latest finished load.

    A method that takes an `account` returns a service that acts with that account's rights, or
    without one as the operator.
    """

    def __init__(self, path: Path) -> None:
        super().__init__(directory_at(path))
        self.accounts = Accounts(self.directory)
        self.peers = Peers(self.directory)
        self.usage = Usage(self.directory)
        self._miner = Miner()

    def units(self) -> UnionCatalogue:
        """Returns the union catalogue: the work units and agents, with lists and reports."""
        return UnionCatalogue(self.directory)

    def review(self, account: str | None = None) -> Review:
        """Returns the service for reviewing pairs of concepts, works or agents, and rules."""
        return Review(self.directory, self._acting(account))

    def corrections(self, account: str | None = None) -> Corrections:
        """Returns the service for correcting records and local concepts."""
        return Corrections(self.directory, self._acting(account))

    def terms(self, account: str | None = None) -> ArchiveTerms:
        """Returns the service for listing the archives' terms and mapping them to concepts."""
        return ArchiveTerms(self.directory, self._acting(account))

    def cataloguing(self, account: str | None = None) -> Cataloguing:
        """Returns the service for creating and editing whole records."""
        return Cataloguing(self.directory, self._acting(account))

    def composites(self, account: str | None = None, *, everything: bool = False) -> Composites:
        """Returns the service for composite records. `everything` mines all units, not a sample."""
        return Composites(self.directory, self._acting(account), self._miner, everything)

    def profile_analysis(
        self, account: str | None = None, collection: str = "default", *, views: Path | None = None
    ) -> ProfileAnalysis:
        """Returns the histograms, samples and exports of a profile. `views` is a TOML file."""
        return ProfileAnalysis(self.directory, self._acting(account), views, collection)

    def profiles(self, account: str | None = None, collection: str = "default") -> Profiles:
        """Returns the service for a collection's content profile and its conflict rules."""
        return Profiles(self.directory, self._acting(account), collection)

    def museum(self, account: str | None = None, *, anonymous: bool = False) -> Museum:
        """Returns the virtual museum. With `anonymous` it acts as a visitor with no account."""
        return Museum(self.directory, None if anonymous else self._acting(account))

    def archives(self, account: str | None = None) -> Archives:
        """Returns the service for each archive's own details, such as contact and licence."""
        return Archives(self.directory, self._acting(account))

    def _acting(self, account: str | None) -> Account:
        return OPERATOR if account is None else self.accounts.get(account)

    def close(self) -> None:
        """Stops the query workers, and saves the usage counts."""
        self.usage.save()
        super().close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
