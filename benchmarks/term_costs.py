"""What mapping adds to a load, and what it costs to accept a much used term.

Tate's thesaurus and works are loaded over the heritage thesauri and the AAT excerpt. The peer is
the same two commands with the steps that find, match and count terms taken out.
"""

import csv
import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

import archipel
from archipel.ontology.iris import term_iri
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True

_WITHOUT_MAPPING = """
from archipel.cli import main
from archipel.loading import load
from archipel.loading.mappings import decisions
from archipel.loading.terms import uses

uses.TermUses.file = decisions.MappingUpdate._match_terms = lambda *arguments: None
load._Load._share = lambda *arguments: None
main()
"""
_USES = {"common": 50_000, "rare": 50}


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as scratch:
        yield _accepting(scratch)
        yield _loading(setting, scratch)


def _loading(setting: Setting, scratch: Path) -> Figure:
    base = [setting.real("skos/heritage"), setting.real("alignments/terms-to-aat/aat-excerpt.ttl")]
    tate = setting.real("museums/tate")
    measuring.archipel("load", *base, "--data", scratch / "base")
    loads: list[tuple[str | Path, ...]] = [
        ("--own-vocabulary", tate / "subjects.csv"),
        ("--mapping", "tate", tate / "artworks.csv.gz"),
    ]
    taken = []
    for program in (("-m", "archipel"), ("-c", _WITHOUT_MAPPING)):
        data = shutil.copytree(scratch / "base", scratch / "data")
        command = (*program, "load", "--archive", "tate", "--data", data)
        taken.append(sum(measuring.python(*command, *given).seconds for given in loads))
        shutil.rmtree(data)
    return Figure(
        "Load Tate's thesaurus and works",
        taken[0],
        peer="without mapping",
        peer_seconds=taken[1],
        at_most=round(1 / 0.85, 2),
        note=f"mapping is {1 - taken[1] / taken[0]:.0%} of the load",
    )


def _accepting(scratch: Path) -> Figure:
    (base := scratch / "base.csv").write_text("id,name,parent_id\n1,furniture,\n2,tables,1\n")
    with (works := scratch / "works.csv").open("w", newline="") as file:
        types = [name for name, count in _USES.items() for _ in range(count)]
        rows = [(number, f"Work {number}", name) for number, name in enumerate(types)]
        csv.writer(file).writerows([("id", "title", "type"), *rows])
    measuring.archipel("load", base, "--data", data := scratch / "made")
    measuring.archipel("load", "--archive", "made", works, "--data", data)
    measuring.archipel("compact", "--data", data)
    taken: dict[str, list[float]] = {name: [] for name in _USES}
    with archipel.open(data) as network:
        terms = network.terms()
        for name in [*_USES] * 7:
            decision = (term_iri("made", "work_type", name), "furniture", "narrower")
            taken[name].append(measuring.seconds(partial(terms.decide, "made", [decision])))
            if (found := network.find("furniture", limit=0).total) != _USES[name]:
                raise AssertionError(f"The {name} term's mapping finds {found:,} records.")
            terms.undo("made")
    return Figure(
        "Accept a term with 50,000 records",
        median(taken["common"]),
        peer="one with 50",
        peer_seconds=median(taken["rare"]),
        at_most=10,
    )
