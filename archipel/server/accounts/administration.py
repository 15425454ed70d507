"""The operations by which an administrator manages other people's accounts."""

from dataclasses import dataclass

from archipel.accounts.credentials import new_password, spelled
from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import DeniedError
from archipel.server import parameters as p
from archipel.server.languages import _, translated
from archipel.server.operations import Action, View

_NAME = p.Words("name", "The name of an account.")
_ROLE = p.Choice("role", "What the account may do.", Role)
_ARCHIVES = p.Repeated("archives", "The archives that an editor edits.", most=1000, required=False)
_TEACHER = p.Flag("teacher", "Whether the account is a teacher's.")


@dataclass(frozen=True, slots=True)
class Register:
    accounts: list[Account]
    removed: list[Account]
    archives: list[str]
    teachers: list[str]


@dataclass(frozen=True, slots=True)
class Teaching:
    name: str
    teacher: bool


@dataclass(frozen=True, slots=True)
class NewPassword:
    account: Account
    password: str


def _list(network: Network, _account: Account) -> Register:
    with network.directory.snapshot() as snapshot:
        archives = snapshot.catalogue.archives()
    accounts = network.accounts
    return Register(accounts.listed(), accounts.listed(removed=True), archives, accounts.teachers())


def _add(
    network: Network, caller: Account, name: str, role: Role, archives: list[str], teacher: bool
) -> NewPassword:
    accounts, password = network.accounts.by(caller), new_password()
    added = accounts.add(name, password, role, archives)
    return NewPassword(accounts.set_teacher(added.name, teacher), password)


def _teach(network: Network, caller: Account, name: str, teacher: bool) -> Teaching:
    return Teaching(network.accounts.by(caller).set_teacher(name, teacher).name, teacher)


def _change(
    network: Network, caller: Account, name: str, role: Role, archives: list[str]
) -> Account:
    return network.accounts.by(caller).change(_other(caller, name), role, archives)


def _reset(network: Network, caller: Account, name: str) -> NewPassword:
    password = new_password()
    account = network.accounts.by(caller).set_password(_other(caller, name), password)
    return NewPassword(account, password)


def _remove(network: Network, caller: Account, name: str) -> Account:
    return network.accounts.by(caller).remove(_other(caller, name))


def _restore(network: Network, caller: Account, name: str) -> NewPassword:
    password = new_password()
    return NewPassword(network.accounts.by(caller).restore(name, password), password)


def _other(caller: Account, name: str) -> str:
    """Refuses the caller's own name, so that the last administrator cannot lock everyone out."""
    if spelled(name) == caller.name:
        raise DeniedError(_("This is your own account. Ask another administrator."))
    return name


OPERATIONS = (
    View("accounts", "All accounts.", Role.ADMINISTRATOR, _list, Register),
    Action(
        "accounts/add",
        "Adds an account with a random password, which is shown only here.",
        Role.ADMINISTRATOR,
        _add,
        NewPassword,
        (_NAME, _ROLE, _ARCHIVES, _TEACHER),
        shows="new_password.html",
    ),
    Action(
        "accounts/change",
        "Sets an account's role and archives.",
        Role.ADMINISTRATOR,
        _change,
        Account,
        (_NAME, _ROLE, _ARCHIVES),
        done=lambda account: _(
            "%(name)s now has the role %(role)s.",
            name=account.name,
            role=translated(account.role, "role"),
        ),
    ),
    Action(
        "accounts/teacher",
        "Sets whether an account is a teacher's. Editors are curators, and all others pupils.",
        Role.ADMINISTRATOR,
        _teach,
        Teaching,
        (_NAME, _TEACHER),
        done=lambda now: (
            _("%(name)s is now a teacher.", name=now.name)
            if now.teacher
            else _("%(name)s is no longer a teacher.", name=now.name)
        ),
    ),
    Action(
        "accounts/reset",
        "Gives an account a new random password, and ends its sessions.",
        Role.ADMINISTRATOR,
        _reset,
        NewPassword,
        (_NAME,),
        shows="new_password.html",
    ),
    Action(
        "accounts/remove",
        "Ends an account's password, sessions and tokens. Its name stays taken.",
        Role.ADMINISTRATOR,
        _remove,
        Account,
        (_NAME,),
        done=lambda account: _("%(name)s is removed.", name=account.name),
    ),
    Action(
        "accounts/restore",
        "Gives a removed account back to its owner, with a new random password.",
        Role.ADMINISTRATOR,
        _restore,
        NewPassword,
        (_NAME,),
        shows="new_password.html",
    ),
)
