"""`find` over random own vocabularies, terms and mappings, against a naive reading of the rules."""

import csv
from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.queries import totals
from tests.mapped_networks import ARCHIVES, MATCHES, Naive, random_plan
from tests.networks import EX, Site, short

HIERARCHY = ("skos:broader", "skos:narrower", "skos:broaderTransitive", "skos:exactMatch")


def of_the_base(site, base):
    """All that RDF says of base concepts, and how `why` relates them."""
    whys = {(a, b): site.network.why(EX + a, EX + b).relation for a in base for b in base}
    return {quad for quad in site.quads() if quad[0] in base}, whys


def counted(found):
    return {match: count for match, count in found.counts.items() if count}


@settings(max_examples=8)
@given(st.integers(0, 10**6).map(Random))
def test_mappings_leave_the_base_alone_and_find_what_the_rules_say(tmp_path_factory, random):
    plan, site = random_plan(random), Site(tmp_path_factory.mktemp("mapped"))
    naive, base = Naive(plan), [name for name, owner in plan.owners.items() if not owner]
    site.load(plan.base())
    with site.network.directory.kept_open():
        alone = of_the_base(site, base)
        for archive in ARCHIVES:
            plan.load(site, archive, random)
        assert of_the_base(site, base) == alone
        assert any(quad[1] in HIERARCHY for quad in alone[0])
        for name in plan.owners:
            more = {
                "direct": random.random() < 0.3,
                "mentions": random.random() < 0.6,
                "field": random.choice([None, None, "subject", "material"]),
            }
            for options in ({}, more):
                found = site.network.find(plan.iri(name), **options)
                expected = naive.records(name, **options)
                assert {short(hit.record): hit.match for hit in found.results} == expected
                assert (found.total, counted(found)) == (len(expected), Counter(expected.values()))
                order = [MATCHES.index(hit.match) for hit in found.results]
                assert order == sorted(order)
                assert all(hit.path[0] == plan.iri(name) for hit in found.results)
        shares = {share.archive: share.found for share in site.network.terms().shares()}
        reached = {record for name in base for record in naive.records(name)}
        assert shares == {each: sum(r[0] == each for r in reached) for each in ARCHIVES}


@pytest.fixture(scope="module", params=range(2))
def loaded(request, tmp_path_factory):
    random = Random(request.param)
    plan, site = random_plan(random), Site(tmp_path_factory.mktemp("mapped"))
    site.load(plan.base())
    for archive in ARCHIVES:
        plan.load(site, archive, random)
    with site.network:
        yield site, plan


@pytest.mark.parametrize("few", [0, 100], ids=["arrays", "indexes"])
def test_a_first_page_has_the_counts_of_the_whole_answer(loaded, keep_open, monkeypatch, few):
    monkeypatch.setattr(totals, "FEW_CONCEPTS", few)
    site, plan = loaded
    keep_open(site.network)
    names = [plan.iri(name) for name in plan.owners]
    for asked in [*zip(names), *zip(names, names[9:], strict=False)]:
        whole, page = site.network.find(asked), site.network.find(asked, limit=1)
        assert (page.total, page.counts) == (whole.total, whole.counts)
        assert page.results == whole.results[:1]


def test_sparql_finds_the_records_of_a_base_concept_through_the_mappings(loaded):
    site, plan = loaded
    for name in [name for name, owner in plan.owners.items() if not owner]:
        table = site.network.query("records-under", parameters={"concept": EX + name}).decode()
        rows = csv.DictReader(table.splitlines())
        assert {short(row["record"]) for row in rows} == Naive(plan).records(name).keys()
