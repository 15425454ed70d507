"""The operations on the museum's simple and compound objects."""

import re
from typing import Any

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import UsageError
from archipel.museum import rules, transactions
from archipel.museum.model import EVERYONE, Kind, Link, LinkType, SimpleObject
from archipel.museum.primitives import Placing, Placings
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum.object_operations import calling, museum_of
from archipel.server.museum.parameters import ID, VERSION
from archipel.server.operations import Action, Visit


def _names(lines: list[str]) -> list[str]:
    return [name for line in lines for name in re.split(r"[\s,;]+", line)]


def _share(
    network: Network,
    account: Account,
    id: str,
    version: int,
    readers: list[str],
    writers: list[str],
    public: bool,
) -> SimpleObject:
    with transactions.writing(network.directory, account) as held:
        return held.share(id, version, _names(readers) + [EVERYONE] * public, _names(writers))


def _pairs(name: str, given: list[str]) -> list[tuple[str, str]]:
    for each in given:
        if "=" not in each:
            raise UsageError(f'Each of "{name}" is written NAME=VALUE, unlike "{each[:100]}".')
    return [(key, value) for key, _sign, value in (each.partition("=") for each in given)]


def _attributes(given: list[str]) -> dict[str, str]:
    if len(named := dict(_pairs("attributes", given))) < len(given):
        raise UsageError("An attribute is given twice, and takes one value.")
    return named


def _links(given: list[str]) -> list[Link]:
    pairs = _pairs("links", given)
    if not all(type in list(LinkType) for type, _target in pairs):
        raise UsageError(f"A link's type is one of {', '.join(LinkType)}.")
    return [Link(LinkType(type), target) for type, target in pairs]


def _create(
    network: Network, account: Account, attributes: list[str], whole: str, **fields: Any
) -> Placing:
    held = museum_of(network, account).objects
    return held.create(attributes=_attributes(attributes), whole=whole or None, **fields)


def _create_compound(network: Network, account: Account, simple: str, links: list[str]) -> Placing:
    return museum_of(network, account).objects.create_compound(simple, _links(links))


def _put(
    network: Network,
    account: Account,
    attributes: list[str],
    links: list[str],
    clear: bool,
    **fields: Any,
) -> Placing:
    held = museum_of(network, account).objects
    is_simple = held.get(fields["id"]).simple.id == fields["id"]
    return held.put(
        attributes=_attributes(attributes) if attributes or (clear and is_simple) else None,
        links=_links(links) if links or (clear and not is_simple) else None,
        **fields,
    )


def _search(
    network: Network, account: Account | None, where: list[str], limit: int, offset: int
) -> Placings:
    held = museum_of(network, account).objects
    return held.search(_pairs("where", where), limit=limit, offset=offset)


_ATTRIBUTES = p.Repeated("attributes", "Each as NAME=VALUE.", rules.MOST_ATTRIBUTES, False)
_LINKS = p.Repeated("links", "Each as TYPE=ID, with a compound object's id.", 100, False)
_FIELDS = (
    ("title", "The title.", rules.MOST_TITLE),
    ("description", "The description, or the text.", rules.MOST_TEXT),
    ("url", "A web address. It is stored, and never fetched.", rules.MOST_URL),
)

OPERATIONS = (
    Action(
        "museum/objects/create",
        "Makes a simple object.",
        Role.READER,
        _create,
        Placing,
        (
            p.Choice("kind", "What it is.", Kind),
            *(p.Text(*each) for each in _FIELDS),
            _ATTRIBUTES,
            p.Text("whole", "The scenario or book that it is part of."),
        ),
    ),
    Action(
        "museum/objects/create-compound",
        "Makes a simple object's compound object.",
        Role.READER,
        _create_compound,
        Placing,
        (p.Words("simple", "The simple object's id."), _LINKS),
    ),
    Visit(
        "museum/objects/get",
        "A simple object and its compound object, by the id of either.",
        Role.READER,
        calling("objects.get"),
        Placing,
        (ID,),
        page=False,
    ),
    Action(
        "museum/objects/put",
        "Replaces what is given of a simple object, or the links of a compound object.",
        Role.READER,
        _put,
        Placing,
        (
            ID,
            VERSION,
            *(p.Clearable(*each) for each in _FIELDS),
            _ATTRIBUTES,
            _LINKS,
            p.Flag("clear", "Replaces the attributes or links also if none is given."),
        ),
    ),
    Action(
        "museum/objects/purge",
        "Purges a compound object, or a simple object with its parts, unless it is in use.",
        Role.READER,
        calling("objects.purge"),
        Placing,
        (ID, VERSION),
    ),
    Visit(
        "museum/objects/search",
        "The objects that you may read whose fields and attributes have some values.",
        Role.READER,
        _search,
        Placings,
        (
            p.Repeated("where", "Each as NAME=VALUE. All must hold.", 20, False),
            p.Count("limit", "The most objects to return.", default=100, most=1000),
            p.OFFSET,
        ),
        page=False,
    ),
    Action(
        "museum/share",
        "Replaces an object's read and write lists. Only those who manage it may.",
        Role.READER,
        _share,
        SimpleObject,
        (
            ID,
            VERSION,
            p.Repeated("readers", "The accounts that may read it.", 1000, required=False),
            p.Repeated("writers", "The accounts that may change it.", 1000, required=False),
            p.Flag("public", "Everyone may read it, also without logging in."),
        ),
        done=lambda _shared: _("The sharing is stored."),
        keeps=True,
    ),
)
