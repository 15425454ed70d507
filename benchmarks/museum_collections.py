"""What a large collection's pages cost, beside the record search for the same records.

python -m benchmarks.museum_collections DATA

DATA is a data directory with Tate's subjects and works. It is copied, and stays as it is.
"""

import argparse
import shutil
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import archipel
from archipel.accounts.credentials import new_password
from archipel.museum.collections.criteria import Criteria
from archipel.server.app import create_app

_CASES = {
    "kind=Work": Criteria("kind=Work"),
    "creator:turner": Criteria("creator:turner"),
    "concept:nature": Criteria(concepts=("nature",)),
    "creator:blake": Criteria("creator:blake"),
}


def milliseconds(call: Callable[[], object]) -> float:
    """The median processor time of five calls."""
    times = []
    for _ in range(5):
        started = time.process_time()
        call()
        times.append(time.process_time() - started)
    return statistics.median(times) * 1000


def main(data: Path) -> None:
    with archipel.open(data) as network:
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

        print("| Criteria | Members | Record search | Gallery | Timeline | First count |")
        print("|---|---|---|---|---|---|")
        for query, criteria in _CASES.items():
            id = collections.create(query, criteria).object.id
            collections.following.follow(id)
            search = milliseconds(partial(get, f"/records?q={query}"))
            page = f"/museum/collection?id={id}"
            calls = (
                partial(get, page),
                partial(get, f"{page}&layout=timeline"),
                partial(count_after_a_write, id),
            )
            cells = " | ".join(
                f"{ms:.0f} ms ({ms / search:.2f})" for ms in map(milliseconds, calls)
            )
            print(f"| `{query}` | {len(collections.members(id)):,} | {search:.0f} ms | {cells} |")
        count, health = (
            milliseconds(collections.following.unread),
            milliseconds(partial(get, "/health")),
        )
        print(f"Any later count of all four: {count:.1f} ms, {count / health:.1f} times /health")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    with TemporaryDirectory() as scratch:
        main(shutil.copytree(parser.parse_args().data, Path(scratch, "data")))
