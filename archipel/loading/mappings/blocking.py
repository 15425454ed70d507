"""Finds, by blocking keys, the other archives' concepts that resemble a changed one."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from heapq import nlargest

from archipel.loading.mappings.matcher_input import Comparison
from archipel.ontology.graph import Kind
from archipel.ontology.review import Proposal
from archipel.progress import Progress
from archipel.reasoning.matching.keys import label_keys, sense_keys, word_keys
from archipel.store.catalogue import Catalogue
from archipel.store.draft import Draft
from archipel.store.match_index import MatchIndex

WORTH_REVIEW = 0.05
PER_ARCHIVE = 3
"""The most proposals that one concept raises with one other archive."""
_COMPARED_PER_ARCHIVE = 8
_COMMON = 100
"""A key that this many other concepts have is ignored, unless it is decisive."""
_DECISIVE = 20
"""How many shared fragments a whole label, sense or link is worth."""
_BATCH = 2000


def propose(draft: Draft, changed: Collection[int], progress: Progress) -> list[Proposal]:
    index = MatchIndex(draft)
    for batch in _batches(index.take_backlog(), "Indexing concepts", progress):
        archives, comparison = _local(draft, batch)
        keys = {node: (archives[node], set(_keys(comparison, node))) for node in archives}
        index.put(batch, keys)
    holders = lru_cache(maxsize=1 << 16)(index.holders)
    found: dict[frozenset[str], Proposal] = {}
    for batch in _batches(sorted(changed), "Matching concepts", progress):
        archives, comparison = _local(draft, batch)
        shortlists = []
        for node, own in archives.items():
            votes: defaultdict[str, Counter[int]] = defaultdict(Counter)
            for key, worth in sorted(_keys(comparison, node).items()):
                if len(rows := holders(key, own, _COMMON)) < _COMMON or worth == _DECISIVE:
                    for archive, partner in rows:
                        votes[archive][partner] += worth * _COMMON // (len(rows) + 9)
            shortlists += [
                (node, [partner for partner, _ in counts.most_common(_COMPARED_PER_ARCHIVE)])
                for counts in votes.values()
            ]
        comparison.fetch({partner for _, partners in shortlists for partner in partners})
        for node, partners in shortlists:
            scored = (comparison.proposal(node, partner) for partner in partners)
            for best in nlargest(PER_ARCHIVE, scored, key=lambda p: (p.score, p.target)):
                if best.score >= WORTH_REVIEW:
                    found.setdefault(frozenset((best.source, best.target)), best)
    return sorted(found.values(), key=lambda p: (-p.score, p.source, p.target))


def assess(catalogue: Catalogue, pairs: Collection[tuple[int, int]]) -> list[Proposal]:
    comparison = Comparison(catalogue)
    comparison.fetch({node for pair in pairs for node in pair})
    return [comparison.proposal(one, other) for one, other in pairs]


def _batches(nodes: Sequence[int], stage: str, progress: Progress) -> Iterator[Sequence[int]]:
    for start in range(0, len(nodes), _BATCH):
        progress(stage, start, len(nodes))
        yield nodes[start : start + _BATCH]


def _local(catalogue: Catalogue, ids: Collection[int]) -> tuple[dict[int, str], Comparison]:
    """Returns each local concept's archive, and a `Comparison` that has fetched them."""
    nodes = catalogue.nodes(ids).values()
    archives = {n.id: n.archive for n in nodes if n.archive and n.kind == Kind.CONCEPT}
    comparison = Comparison(catalogue)
    comparison.fetch(archives)
    return archives, comparison


def _keys(comparison: Comparison, node: int) -> dict[str, int]:
    """Returns the concept's blocking keys, each with its weight."""
    profile = comparison.profiles[node]
    keys = {"p:" + parent: 3 for parent in profile.heading.parents}
    keys |= {"l:" + link: _DECISIVE for link in profile.heading.links}
    for name in profile.names:
        keys |= dict.fromkeys(word_keys(name), 1)
        keys |= dict.fromkeys(label_keys(name) | sense_keys(name, comparison.lexicon), _DECISIVE)
    return keys
