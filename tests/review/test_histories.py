"""Whatever is loaded and decided, in whatever order, the network stays sound."""

from contextlib import suppress
from random import Random

import pytest
from pyoxigraph import RdfFormat, parse

from archipel.errors import UsageError
from archipel.loading.project.triples import Projection
from archipel.store.candidates import Candidates
from tests.networks import Naive, Plan, concept, short
from tests.review.panel import Panel

PARENTS = {"b1": "b0", "b2": "b1", "b3": "b0"}
BASE = ["b0", *PARENTS]
LOCAL = [f"{archive}{n}" for archive in "xy" for n in range(3)]
# With enough untouched concepts, most writes change the RDF in place and do not rebuild it.
FILLER = "".join(concept(f"filler{n}") for n in range(120))
LINKS = {"same": "same", "narrower": "up", "broader": "up"}


def load_archive(panel, random, archive, parents):
    """Every such file is a plain refinement, so none may be refused."""
    names = [name for name in LOCAL if name[0] == archive]
    texts = []
    for n, name in enumerate(names):
        if name not in parents or random.random() < 0.4:
            parents[name] = random.choice(["b0", "b0", "b1", "b3", *names[:n] * 3])
        claim = [f"skos:exactMatch :{random.choice(LOCAL[3:])}"] * (archive == "x" and n == 2)
        texts.append(concept(name, f"skos:broader :{parents[name]}", *claim, label=f"Word {n}"))
    panel.load("".join(texts), archive=archive)


def act(panel, random, parents):
    known = [each.id for each in panel.review.candidates("accepted").items]
    choice = random.random()
    if choice < 0.15:
        load_archive(panel, random, random.choice("xy"), parents)
    elif choice < 0.3 and known:
        panel.review.revoke(random.choice(known))
    elif choice < 0.35:
        panel.review.undo()
    else:
        pair = panel.propose(random.choice(LOCAL), random.choice(LOCAL + BASE))
        if choice < 0.55:
            panel.review.answer(pair, random.choice(list(LINKS)), random.choice([1, 4, 5]))
        else:
            panel.review.settle(pair, random.choice([*LINKS, "same", "same", "distinct"]))


def link(candidate):
    ends = [short(candidate.source), short(candidate.target)]
    lower, upper = ends[::-1] if candidate.outcome == "broader" else ends
    return lower, LINKS[candidate.outcome], upper


def reasoner(links):
    return Naive(Plan(dict.fromkeys(BASE, "") | {name: name[0] for name in LOCAL}, links))


def is_sound(links):
    """No cycle, and above or beside a base concept only what the base vocabulary puts there."""
    naive = reasoner(links)
    stated = reasoner([(child, "up", parent) for child, parent in PARENTS.items()])
    twins = {a for a, b in naive.same if b in BASE}
    return (
        not any(a == b for a, b in naive.under)
        and all(naive.relation(a, b) == stated.relation(a, b) for a in BASE for b in BASE)
        and all(upper in twins for lower, upper in naive.under if lower in BASE)
    )


def check(panel, parents):
    with panel.network.directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        fresh = Projection(catalogue).nquads(catalogue.column("SELECT id FROM node"))
        accepted, held, undecided, implied = map(
            Candidates(catalogue).with_status, ("accepted", "held", "open", "implied")
        )
    links = [(child, "up", parent) for child, parent in parents.items()]
    links += map(link, accepted)
    assert is_sound(links)
    for lower, kind, upper in map(link, held):
        is_above_base = kind == "up" and lower in BASE
        assert is_above_base or not is_sound([*links, (lower, kind, upper)])
    naive = reasoner(links)
    for each in undecided + implied:
        expected = None if each.outcome == "distinct" else each.outcome
        assert naive.relation(short(each.source), short(each.target)) == expected
    quads = set(parse(panel.export(), RdfFormat.N_QUADS))
    assert _by_value(quads) == _by_value(parse(fresh, RdfFormat.N_QUADS))
    assert len({quad.triple for quad in quads}) == len(quads)
    above = [quad for quad in quads if quad.predicate.value.endswith("#broaderTransitive")]
    assert {(short(q.subject.value), short(q.object.value)) for q in above} == naive.under


def _by_value(quads):
    """Oxigraph writes a decimal without its trailing zeros."""
    return {
        (s, p, float(o.value) if p.value.endswith("#score") else o, graph)
        for s, p, o, graph in quads
    }


@pytest.mark.parametrize("seed", range(2))
def test_links_in_force_obey_the_rules_and_the_rdf_is_a_fresh_projection(tmp_path, seed, keep_open):
    random, panel, parents = Random(seed), Panel(tmp_path), dict(PARENTS)
    keep_open(panel.network)
    base = [concept(child, f"skos:broader :{parent}") for child, parent in PARENTS.items()]
    panel.load(FILLER + concept("b0") + "".join(base))
    panel.review.set_quorum(1)
    for archive in "xy":
        load_archive(panel, random, archive, parents)
    for _ in range(20):
        with suppress(UsageError):
            act(panel, random, parents)
        check(panel, parents)
