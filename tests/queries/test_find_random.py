from itertools import product
from random import Random

import pytest

from archipel.queries import totals
from tests.networks import EX, INFERENCES, Naive, random_plan, short


@pytest.fixture(scope="module", params=range(6))
def loaded(request, tmp_path_factory):
    random = Random(request.param)
    plan = random_plan(random)
    return plan.load(tmp_path_factory.mktemp("random"), random), Naive(plan), random


def test_find_gives_the_naive_records_once_each_ranked_and_explained(loaded, keep_open):
    site, naive, random = loaded
    keep_open(site.network)
    names = list(naive.plan.owners)
    queries = [[name] for name in names] + [random.sample(names, 3) for _ in range(3)]
    for asked, direct, related in product(queries, (False, True), (False, True)):
        found = site.network.find([EX + name for name in asked], direct=direct, related=related)
        expected = naive.records(asked, direct=direct, related=related)
        assert {short(hit.record): hit.match for hit in found.results} == expected
        assert found.total == len(found.results) == len(expected)
        order = [Naive.MATCHES.index(hit.match) for hit in found.results]
        assert order == sorted(order)
        for hit in found.results:
            archive, filed_under = naive.plan.records[short(hit.record)]
            path = [short(iri) for iri in hit.path]
            assert (hit.archive, hit.concept) == (archive, hit.path[-1])
            assert path[0] in asked
            assert path[-1] in filed_under
            assert naive.is_chain(path)


def test_pages_are_slices_of_the_whole_answer(loaded, keep_open):
    site, naive, random = loaded
    keep_open(site.network)
    for name in naive.plan.owners:
        whole = site.network.find(EX + name, related=True)
        for limit in (0, 1, 4, None):
            offset = random.randint(0, whole.total + 1)
            page = site.network.find(EX + name, related=True, limit=limit, offset=offset)
            assert (page.total, page.results) == (whole.total, whole.results[offset:][:limit])


def test_first_pages_counted_in_arrays_have_the_naive_total(loaded, monkeypatch):
    monkeypatch.setattr(totals, "FEW_CONCEPTS", 0)
    site, naive, random = loaded
    names = list(naive.plan.owners)
    with site.network.directory.kept_open():
        for asked in [[name] for name in names] + [random.sample(names, 3) for _ in range(5)]:
            iris, related = [EX + name for name in asked], random.random() < 0.5
            limit = random.randint(0, 6)
            page = site.network.find(iris, related=related, limit=limit)
            assert page.total == len(naive.records(asked, related=related))
            assert page.results == site.network.find(iris, related=related).results[:limit]


def test_the_rdf_holds_the_naive_inferences_and_no_triple_twice(loaded):
    site, naive, _ = loaded
    quads = site.quads()

    def pairs(*predicates):
        return {(s, o) for s, p, o, _ in quads if p in predicates}

    assert pairs("skos:broaderTransitive") == naive.under
    assert pairs("skos:exactMatch") == {(a, b) for a, b in naive.same if a != b}
    assert pairs("skos:related") == naive.plan.pairs("related")
    assert pairs("skos:broader", "skos:broadMatch") == naive.plan.pairs("up")
    assert pairs("skos:narrower", "skos:narrowMatch") == naive.plan.pairs("down")
    identical = pairs("owl:sameAs")
    assert {(b, a) for a, b in identical} == identical <= naive.same
    assert {(a, d) for a, b in identical for c, d in identical if b == c and a != d} <= identical
    assert {graph for _, p, _, graph in quads if p == "skos:broaderTransitive"} == {INFERENCES}
    assert len({quad[:3] for quad in quads}) == len(quads)


def test_why_gives_the_naive_relation_with_a_chain_of_stated_links(loaded):
    site, naive, random = loaded
    for _ in range(40):
        a, b = random.choices(list(naive.plan.owners), k=2)
        explanation = site.network.why(EX + a, EX + b)
        path = [short(iri) for iri in explanation.path]
        assert explanation.relation == naive.relation(a, b)
        assert path[:1] + path[-1:] == ([a, b] if explanation.relation else [])
        assert naive.is_chain(path)
