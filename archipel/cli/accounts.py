"""The commands for accounts and their API tokens."""

import getpass
import sys
from collections.abc import Callable, Sequence
from typing import Annotated

import typer

from archipel.accounts.roles import Account, Role
from archipel.cli import options as o
from archipel.cli.terminal import print_json, printable, warn
from archipel.errors import UsageError

user = typer.Typer(help="Add, list, change and remove accounts.", no_args_is_help=True)
token = typer.Typer(help="Add, list and revoke API tokens.", no_args_is_help=True)

Name = Annotated[str, typer.Argument(metavar="NAME", help="The account.")]
Label = Annotated[str, typer.Argument(metavar="LABEL", help="What the token is for.")]
Archives = Annotated[
    list[str] | None,
    typer.Option("--archive", metavar="NAME", help="An archive that an editor edits; repeat it."),
]
Generate = Annotated[bool, typer.Option("--generate", help="Make a random password and print it.")]


@user.command("add")
def add_user(
    context: typer.Context,
    name: Name,
    role: Annotated[Role, typer.Option(help="What the account may do.")] = Role.READER,
    archives: Archives = None,
    generate: Generate = False,
    data: o.Data = None,
    teacher: Annotated[bool, typer.Option("--teacher", help="It is a teacher's.")] = False,
) -> None:
    """Add an account. The password is asked for, or read from standard input."""
    with o.network(context, data) as network:
        account = _with_password(
            generate, lambda password: network.accounts.add(name, password, role, archives or ())
        )
        network.accounts.set_teacher(account.name, teacher)
    warn(f"Added {_described(account, teacher)}.")


@user.command("list")
def list_users(
    context: typer.Context,
    removed: Annotated[bool, typer.Option("--removed", help="List the removed ones.")] = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
    teachers: Annotated[bool, typer.Option("--teachers", help="List only teachers.")] = False,
) -> None:
    """List the accounts."""
    with o.network(context, data) as network:
        accounts = network.accounts.listed(removed=removed)
        teaching = set(network.accounts.teachers())
    accounts = [each for each in accounts if each.name in teaching or not teachers]
    if format == o.Format.JSON:
        print_json(accounts)
    else:
        marks = dict.fromkeys(teaching, "(teacher)")
        rows = [(a.name, a.role, ", ".join(a.archives), marks.get(a.name, "")) for a in accounts]
        _print_rows(rows, "No accounts.")


@user.command("set")
def set_user(
    context: typer.Context,
    name: Name,
    role: Annotated[Role | None, typer.Option(help="The new role.")] = None,
    archives: Archives = None,
    data: o.Data = None,
    teacher: Annotated[
        bool | None, typer.Option("--teacher/--no-teacher", help="Whether it is a teacher's.")
    ] = None,
) -> None:
    """Change an account's role, an editor's archives, or whether it is a teacher's."""
    if not role and not archives and teacher is None:
        raise UsageError("Nothing to change. Give --role or --archive, or --teacher.")
    with o.network(context, data) as network:
        if role or archives:
            account = network.accounts.change(name, role, archives or None)
        if teacher is not None:
            account = network.accounts.set_teacher(name, teacher)
        warn(f"Changed {_described(account, account.name in network.accounts.teachers())}.")


@user.command("password")
def set_password(
    context: typer.Context, name: Name, generate: Generate = False, data: o.Data = None
) -> None:
    """Set a password, and end the account's sessions."""
    with o.network(context, data) as network:
        name = network.accounts.get(name).name
        _with_password(generate, lambda password: network.accounts.set_password(name, password))
    warn(f"Changed the password of {name}.")


@user.command("remove")
def remove_user(context: typer.Context, name: Name, data: o.Data = None) -> None:
    """End an account's password, sessions and tokens. Its name and answers stay."""
    with o.network(context, data) as network:
        warn(f"Removed {_described(network.accounts.remove(name))}.")


@user.command("restore")
def restore_user(
    context: typer.Context, name: Name, generate: Generate = False, data: o.Data = None
) -> None:
    """Give a removed account back to the same person, with a new password."""
    with o.network(context, data) as network:
        account = _with_password(generate, lambda new: network.accounts.restore(name, new))
    warn(f"Restored {_described(account)}.")


@token.command("add")
def add_token(context: typer.Context, name: Name, label: Label, data: o.Data = None) -> None:
    """Make a token for an account and print it, this once."""
    with o.network(context, data) as network:
        print(network.accounts.tokens.add(name, label))


@token.command("list")
def list_tokens(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Only this one's.")] = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List tokens by their labels."""
    with o.network(context, data) as network:
        tokens = network.accounts.tokens.listed(name)
    if format == o.Format.JSON:
        print_json(tokens)
    else:
        _print_rows([(t.account, t.label, str(t.created.date())) for t in tokens], "No tokens.")


@token.command("revoke")
def revoke_token(context: typer.Context, name: Name, label: Label, data: o.Data = None) -> None:
    """Revoke a token."""
    with o.network(context, data) as network:
        network.accounts.tokens.revoke(name, label)
    warn(f'Revoked "{label}".')


def _with_password(generate: bool, use: Callable[[str], Account]) -> Account:
    from archipel.accounts.credentials import new_password

    password = new_password() if generate else _read_password()
    account = use(password)
    if generate:
        print(password)
    return account


def _read_password() -> str:
    if sys.stdin and sys.stdin.isatty():
        password = getpass.getpass("Password: ")
        if password != getpass.getpass("Password again: "):
            raise UsageError("The two passwords differ.")
        return password
    line = sys.stdin.buffer.readline(65536) if sys.stdin else b""
    if not (password := line.decode("utf-8-sig", "surrogateescape").rstrip("\r\n")):
        raise UsageError("Standard input holds no password. Send one, or use --generate.")
    return password


def _described(account: Account, teaches: bool = False) -> str:
    archives = f" of {', '.join(account.archives)}" if account.archives else ""
    return f"{account.name}: {account.role}{archives}" + (", teacher" if teaches else "")


def _print_rows(rows: Sequence[Sequence[str]], otherwise: str) -> None:
    if not rows:
        warn(otherwise)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(printable("  ".join(map(str.ljust, row, widths)).rstrip()))
