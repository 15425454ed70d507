"""Checks that an account may edit or load an archive."""

from archipel.accounts.roles import Account, Role
from archipel.errors import DeniedError, NotFoundError
from archipel.store import mirrors
from archipel.store.catalogue import Catalogue


def require_editor(catalogue: Catalogue, account: Account, archive: str) -> None:
    account.require(Role.EDITOR)
    require_archive(catalogue, archive)
    if origin := mirrors.origins(catalogue).get(archive):
        raise DeniedError(
            f'The archive "{archive}" belongs to the peer {origin.peer}. Edit it there.'
        )
    if not account.edits_any([archive]):
        raise DeniedError(f'{account.name} is no editor of the archive "{archive}".')


def require_loader(catalogue: Catalogue, account: Account, archive: str) -> None:
    """Raises unless the account may load into the archive, which need not exist yet."""
    if archive in catalogue.archives():
        require_editor(catalogue, account, archive)
    if not account.edits_any([archive]):
        raise DeniedError(f'{account.name} is no editor of the archive "{archive}".')


def require_archive(catalogue: Catalogue, archive: str) -> None:
    if archive not in (archives := catalogue.archives()):
        known = ", ".join(archives) or "none yet"
        raise NotFoundError(f'There is no archive "{archive}". The archives are: {known}.')
