from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.ontology.graph import BASE, Kind, Node, Step
from archipel.reasoning.network import Expansion
from tests.networks import Naive, Plan, random_plan


def reached(plan, *asked, **options):
    """Each concept's kind of match and path, best first."""
    expansion = Expansion(plan, [plan.id(name) for name in asked], **options)
    return {
        plan.name(node): (rank[0].name.lower(), [plan.name(n) for n in expansion.path(node)])
        for node, rank in sorted(expansion.ranks.items(), key=lambda entry: entry[1])
    }


def tree(**parents):
    """Names in capitals are base concepts."""
    links = [(name, "up", parent) for name in parents for parent in parents[name].split()]
    names = [*parents, *(parent for _, _, parent in links)]
    return Plan({name: "" if name.isupper() else "x" for name in names}, links)


@settings(max_examples=200)
@given(st.randoms(use_true_random=True), st.booleans(), st.booleans())
def test_a_query_reaches_what_the_naive_one_does_by_chains_of_stated_links(random, direct, related):
    plan = random_plan(random, reviewed=True)
    naive = Naive(plan)
    for size in (1, 1, 3):
        asked = random.sample(list(plan.owners), size)
        found = reached(plan, *asked, direct=direct, related=related)
        matches = {name: match for name, (match, _) in found.items()}
        assert matches == naive.matches(asked, direct=direct, related=related)
        assert list(matches.values()) == sorted(matches.values(), key=Naive.MATCHES.index)
        for name, (_, path) in found.items():
            assert path[0] in asked
            assert path[-1] == name
            assert naive.is_chain(path)
            assert len(set(path)) == len(path)


def test_lifting_passes_over_a_base_concept_that_is_an_ancestor_of_another():
    plan = tree(SCULPTURE="ART", bronze="SCULPTURE ART", marble="SCULPTURE", folk="ART")
    assert set(reached(plan, "bronze")) == {"bronze", "SCULPTURE", "marble"}


def test_lifting_goes_up_every_path_and_down_through_local_concepts_only():
    plan = tree(bell="SOUND METAL", RELIEF="METAL", low="RELIEF", gong="SOUND", small="gong")
    assert set(reached(plan, "bell")) == {"bell", "SOUND", "METAL", "gong", "small"}


def test_a_lifted_concept_in_the_same_local_branch_is_nearer_than_one_in_another():
    plan = tree(aa="bb", bb="cc", cc="TOP", dd="bb", ee="TOP")
    found = reached(plan, "aa")
    assert found["bb"] == ("lifted", ["aa", "bb"])
    assert found["dd"] == ("lifted", ["aa", "bb", "dd"])
    assert list(found) == ["aa", "bb", "cc", "dd", "TOP", "ee"]


def test_of_two_lifted_concepts_equally_near_the_one_with_the_more_similar_label_ranks_first():
    plan = tree(bronze_statue="TOP", altar="TOP", bronze_statuette="TOP")
    order = list(reached(plan, "bronze_statue"))
    assert order.index("bronze_statuette") < order.index("altar")


def test_a_hierarchy_thousands_deep_needs_no_recursion():
    class Ladder:
        def nodes(self, ids):
            return {i: Node(i, str(i), Kind.CONCEPT, BASE) for i in ids}

        def steps(self, nodes, step):
            return [(n, n + 1) for n in nodes if step is Step.DOWN and n < 3000]

        def mappings_to(self, ids):
            return []

    assert Expansion(Ladder(), [0]).path(3000) == list(range(3001))
