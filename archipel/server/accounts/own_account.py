"""The operations on one's own account: changing the password, and managing API tokens."""

from dataclasses import dataclass

from flask import request

from archipel.accounts.roles import Account, Role
from archipel.accounts.sessions import WrongPasswordError
from archipel.accounts.tokens import Token
from archipel.api import Network
from archipel.errors import DeniedError, UsageError
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.operations import Action, View

_LABEL = p.Words("label", "What the token is for.")


@dataclass(frozen=True, slots=True)
class OwnAccount:
    account: Account
    tokens: list[Token]


@dataclass(frozen=True, slots=True)
class NewToken:
    label: str
    token: str


def _show(network: Network, account: Account) -> OwnAccount:
    return OwnAccount(account, network.accounts.tokens.listed(account.name))


def _change_password(
    network: Network, account: Account, current: str, password: str, again: str
) -> Account:
    if password != again:
        raise UsageError(_("The new password and its repetition differ."))
    try:
        network.accounts.sessions.verify(account.name, current, request.remote_addr or "")
    except WrongPasswordError:
        raise DeniedError(_("The current password is wrong.")) from None
    return network.accounts.by(account).set_password(account.name, password)


def _add_token(network: Network, account: Account, label: str) -> NewToken:
    return NewToken(label, network.accounts.by(account).tokens.add(account.name, label))


def _revoke_token(network: Network, account: Account, label: str) -> OwnAccount:
    network.accounts.by(account).tokens.revoke(account.name, label)
    return _show(network, account)


OPERATIONS = (
    View("account", "The caller's account and tokens.", Role.READER, _show, OwnAccount),
    Action(
        "account/password",
        "Changes the caller's password, and ends the account's sessions.",
        Role.READER,
        _change_password,
        Account,
        (
            p.Secret("current", "The present password."),
            p.Secret("password", "The new password."),
            p.Secret("again", "The new password once more."),
        ),
        done=lambda _answer: _("The password is changed. Log in with the new one."),
    ),
    Action(
        "tokens/add",
        "Makes an API token, which is shown only here.",
        Role.READER,
        _add_token,
        NewToken,
        (_LABEL,),
        shows="new_token.html",
    ),
    Action(
        "tokens/revoke",
        "Revokes one of the caller's tokens.",
        Role.READER,
        _revoke_token,
        OwnAccount,
        (_LABEL,),
        done=lambda _answer: _("The token is revoked."),
    ),
)
