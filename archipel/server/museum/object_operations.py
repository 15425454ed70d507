"""What the operations on objects, scenarios and books have in common."""

from collections.abc import Callable
from operator import attrgetter

from archipel.accounts.roles import Account
from archipel.api import Network
from archipel.museum import rules
from archipel.museum.service import Museum
from archipel.server import parameters as p

TITLE = p.Text("title", "The title.", rules.MOST_TITLE)
TEXT = p.Text("text", "The text.", rules.MOST_TEXT)
POSITION = p.OptionalNumber("position", "The place, from 1.", 1, 10**5)


def museum_of(network: Network, account: Account | None) -> Museum:
    return Museum(network.directory, account)


def calling(method: str, **renamed: str) -> Callable[..., object]:
    """Returns a function that hands its parameters to a museum method, such as `books.create`."""

    def call(network: Network, account: Account | None, **values: object) -> object:
        arguments = {renamed.get(name, name): value for name, value in values.items()}
        return attrgetter(method)(museum_of(network, account))(**arguments)

    return call
