"""Decides which media an editor may manage without having uploaded them."""

from collections.abc import Callable
from functools import cache

from archipel.accounts.roles import OPERATOR, Account, Role
from archipel.editing.permission import require_editor
from archipel.errors import DeniedError, NotFoundError
from archipel.museum.model import EVERYONE, Kind
from archipel.store.directory import Directory

EDITOR_MANAGED = f"""(w.kind = '{Kind.MEDIUM}' AND (w.creator = '{OPERATOR.name}' OR EXISTS (
    SELECT 1 FROM object_user WHERE object = w.id AND name = '{EVERYONE}'
)) AND EXISTS (SELECT 1 FROM medium WHERE object = w.id AND record != '' AND edits(record)))"""
"""SQL: the object `w` is a public or operator's medium, on a record that the visitor edits."""


def editing(directory: Directory, account: Account | None) -> Callable[[str], bool]:
    """Returns the SQL function `edits`: may the account edit this record, even if withdrawn?"""

    @cache
    def edits(record: str) -> bool:
        if account is None or not account.has(Role.EDITOR):
            return False
        with directory.snapshot() as snapshot:
            if not (node := snapshot.catalogue.nodes_at([record]).get(record)):
                return False
            try:
                require_editor(snapshot.catalogue, account, node.archive or "")
            except (DeniedError, NotFoundError):
                return False
        return True

    return edits
