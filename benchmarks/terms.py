"""How right automatic mappings are, and how many real works they let the network find."""

import csv
import gzip
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import archipel
from archipel.api.network import Network
from archipel.ontology.graph import Kind
from archipel.ontology.terms import clean
from archipel.store.terms import Terms
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True

SET_ASIDE = ("dallas", "gilcrease", "princeton")
"""The museums whose terms were not looked at while the rules were made."""
PAINTINGS = "http://vocab.getty.edu/aat/300033618"

_CASE = "alignments/terms-to-aat"
_EXPORTS = {
    "Carnegie": ("museums/cmoa/artworks.csv.gz", "carnegie", "paintings"),
    "Tate": ("museums/tate/artworks.csv.gz", "tate", "painting"),
}
"""Each export, its mapping, and what its column `classification` calls a painting."""


@dataclass(frozen=True)
class Value:
    """A museum's term, the concepts that the museum chose, and those that are in force."""

    museum: str
    text: str
    chosen: set[str]
    whole: set[str]
    parts: set[str]


@dataclass(frozen=True)
class Accuracy:
    precision: float
    recall: float


def mapped_values(data: Path, folder: Path, field: str) -> list[Value]:
    """Loads each museum's terms as one field of an archive's records, over the AAT excerpt."""
    chosen: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    with (data / _CASE / "links.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            chosen[row["museum"]][row["term"]].add(row["aat"])
    values = []
    with archipel.open(folder / field) as network:
        network.load(data / _CASE / "aat-excerpt.ttl")
        for museum, terms in chosen.items():
            texts = list(terms)
            with (export := folder / f"{museum}.csv").open(
                "w", encoding="utf-8", newline=""
            ) as file:
                rows = [(number, number, text) for number, text in enumerate(texts)]
                csv.writer(file).writerows([("id", "title", field), *rows])
            network.load(export, archive=museum)
            for title, whole, parts in _in_force(network, museum):
                text = texts[int(title)]
                values.append(Value(museum, text, terms[text], whole, parts))
    return values


def _in_force(network: Network, archive: str) -> Iterator[tuple[str, set[str], set[str]]]:
    """Yields each record's title, with the concepts of its whole values and of their parts."""
    with network.directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        terms = Terms(catalogue)
        for record in catalogue.nodes(catalogue.held(archive, Kind.RECORD)).values():
            wholes = [term for term, _ in terms.uses([record.id])]
            whole, parts = (
                set(catalogue.iris([each.target for each in catalogue.mappings_from(ids)]).values())
                for ids in (wholes, [part for part, _ in terms.parts(wholes)])
            )
            yield record.label, whole, parts


def by_value(values: Collection[Value]) -> Accuracy:
    """A value counts as right if the museum's concept is among those of the value or its parts."""
    right = sum(bool(each.chosen & (each.whole | each.parts)) for each in values)
    mapped = sum(bool(each.whole | each.parts) for each in values)
    return Accuracy(right / mapped, right / len(values))


def by_mapping(values: Collection[Value], *, with_parts: bool) -> Accuracy:
    """Each mapping counts, and is wrong unless the museum chose that concept for the value."""
    found = [
        (each.whole | each.parts if with_parts else each.whole, each.chosen) for each in values
    ]
    right = sum(len(ours & theirs) for ours, theirs in found)
    return Accuracy(*(right / sum(len(pair[side]) for pair in found) for side in (0, 1)))


def figures(setting: Setting) -> Iterator[Figure]:
    data = setting.real("alignments").parent
    with TemporaryDirectory(dir=setting.folder) as scratch:
        yield from _accuracy(data, Path(scratch))
        with archipel.open(Path(scratch) / "museums") as network:
            network.load(data / _CASE / "aat-excerpt.ttl")
            yield from _coverage(data, network)


def _accuracy(data: Path, folder: Path) -> Iterator[Figure]:
    types = mapped_values(data, folder, "work_type")
    for name, values in (
        ("Work types to AAT", types),
        ("The three museums set aside", [each for each in types if each.museum in SET_ASIDE]),
        ("The same terms as materials", mapped_values(data, folder, "material")),
    ):
        split = by_value(values)
        whole, parts = (by_mapping(values, with_parts=each) for each in (False, True))
        yield Figure(
            f"{name}, precision",
            accuracy=whole.precision,
            accuracy_at_least=0.97,
            note=f"With parts: {split.precision:.3f} of values, {parts.precision:.3f} of mappings",
        )
        yield Figure(
            f"{name}, recall",
            accuracy=whole.recall,
            accuracy_at_least=0.7,
            note=f"{len(values)} terms; with parts {split.recall:.3f}",
        )


def _coverage(data: Path, network: Network) -> Iterator[Figure]:
    for name, (file, mapping, painting) in _EXPORTS.items():
        share = network.load(data / file, archive=mapping, mapping=mapping).share
        assert share is not None
        yield Figure(
            f"{name}'s works found",
            accuracy=share.found / share.records,
            accuracy_at_least=0.9,
            note=f"{share.found:,} of {share.records:,}",
        )
        with gzip.open(data / file, "rt", encoding="utf-8-sig", newline="") as rows:
            stated = [row for row in csv.DictReader(rows) if row["classification"] == painting]
        yield _paintings(network, name, mapping, [row["title"] for row in stated])
    # Every record of this export has the work type "Målningar".
    network.load(data / "museums/lido/nationalmuseum_5309_lido.tgz", archive="nationalmuseum")
    with network.directory.snapshot() as snapshot:
        records = snapshot.catalogue.nodes(snapshot.catalogue.held("nationalmuseum", Kind.RECORD))
    titles = [record.label for record in records.values()]
    yield _paintings(network, "The Nationalmuseum", "nationalmuseum", titles)


def _paintings(network: Network, name: str, archive: str, titles: list[str]) -> Figure:
    """Compares the titles that a search finds with those of the archive's paintings."""
    hits = [hit for hit in network.find(PAINTINGS).results if hit.archive == archive]
    found = Counter(clean(hit.title) for hit in hits) & Counter(map(clean, titles))
    return Figure(
        f"{name}'s paintings found",
        accuracy=found.total() / len(titles),
        accuracy_at_least=0.95,
        note=f"{found.total():,} of {len(titles):,}, among {len(hits):,} hits",
    )
