"""What a collection's pages cost, beside the record search for the same records."""

from collections.abc import Iterator
from functools import partial

import archipel
from archipel.accounts.credentials import new_password
from archipel.museum.collections.criteria import Criteria
from archipel.server.app import create_app
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.national import Setting

_QUERIES = ("work_type:painting", "title:annunciation date:1500..1520")
"""A tenth of all records, and a few."""
_RUNS = 3


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.copy_of_store() as data, archipel.open(data) as network:
        name = network.accounts.add("benchmark", new_password()).name
        headers = {"Authorization": f"Bearer {network.accounts.tokens.add(name, name)}"}
        client, collections = create_app(network).test_client(), network.museum(name).collections

        def get(address: str) -> None:
            if (status := client.get(address, headers=headers).status_code) != 200:
                raise SystemExit(f"{address} answered {status}.")

        def count_after_a_write(id: str) -> None:
            with network.directory.people() as people:
                stale = "UPDATE collection_look SET generation = -1 WHERE collection = ?"
                people.execute(stale, (id,))
            collections.following.unread()

        for size, query in zip(("large", "small"), _QUERIES, strict=True):
            id = collections.create(query, Criteria(query)).object.id
            collections.following.follow(id)
            search = measuring.seconds(partial(get, f"/records?q={query}"), _RUNS)
            page, members = f"/museum/collection?id={id}", len(collections.members(id))
            for part, call in {
                "Gallery": partial(get, page),
                "Timeline": partial(get, f"{page}&layout=timeline"),
                "First count of news": partial(count_after_a_write, id),
            }.items():
                yield Figure(
                    f"{part}, {size}",
                    measuring.seconds(call, _RUNS),
                    peer="record search",
                    peer_seconds=search,
                    note=f"{members:,} members",
                )
