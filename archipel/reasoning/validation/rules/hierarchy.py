"""Finds faults of the hierarchy: cycles, redundant parents, and related links along it."""

from collections.abc import Iterator, Mapping

from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.reach import Reach
from archipel.reasoning.validation.rules.statements import Pair, grouped
from archipel.reasoning.validation.rules.vocabulary import Vocabulary

_STEPS_SHOWN = 8

_Parents = Mapping[str, list[str]]


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    parents = vocabulary.parents
    reach = Reach(parents)
    redundant = _redundant(parents, reach)
    yield from _as_faults("redundant-parent", redundant, vocabulary)
    if mapped := vocabulary.upward("broadMatch", "narrowMatch"):
        # A mapping can be revoked, so a link that only a mapping implies may well be wanted.
        parents = _extended(parents, mapped)
        reach = Reach(parents)
        implied = {k: via for k, via in _redundant(parents, reach).items() if k not in redundant}
        yield from _as_faults("implied-link", implied, vocabulary)
    if transitive := vocabulary.upward("broaderTransitive", "narrowerTransitive"):
        parents = _extended(parents, transitive)
        reach = Reach(parents)
    for members in reach.cycles:
        yield _cycle(sorted(members), parents, vocabulary)
    yield from _clashes(reach, vocabulary)


def _extended(parents: _Parents, more: list[Pair]) -> dict[str, list[str]]:
    return grouped([(child, parent) for child in parents for parent in parents[child]] + more)


def _redundant(parents: _Parents, reach: Reach) -> dict[Pair, str]:
    return {
        (child, parent): via
        for child, above in parents.items()
        if len(above) > 1
        for parent, via in reach.implied(child, above)
    }


def _as_faults(code: str, links: dict[Pair, str], vocabulary: Vocabulary) -> Iterator[Fault]:
    name = vocabulary.name
    for (child, parent), via in links.items():
        message = f"{name(child)} is under {name(parent)} directly, and through {name(via)}."
        yield Fault(code, child, message, (parent, via))


def _cycle(members: list[str], parents: _Parents, vocabulary: Vocabulary) -> Fault:
    """Returns the fault for a cycle, showing a shortest way from its first member back to it."""
    start, inside = members[0], set(members)
    came_from: dict[str, str] = {}
    queue = [start]
    for node in queue:
        fresh = [p for p in parents[node] if p in inside and p not in came_from]
        came_from |= dict.fromkeys(fresh, node)
        queue += fresh
        if start in came_from:
            break
    way = [start, came_from[start]]
    while way[-1] != start:
        way.append(came_from[way[-1]])
    shown = [vocabulary.name(node) for node in way[::-1][:_STEPS_SHOWN]]
    message = " under ".join(shown) + (" and so on." if len(way) > len(shown) else ".")
    if len(members) >= min(len(way), _STEPS_SHOWN):
        message += f" {len(members):,} concepts are above each other."
    return Fault("cycle", start, message, tuple(members[1:]))


def _clashes(reach: Reach, vocabulary: Vocabulary) -> Iterator[Fault]:
    related = vocabulary.links("related") + vocabulary.links("relatedMatch")
    name = vocabulary.name
    for one, other in dict.fromkeys([(a, b) if a < b else (b, a) for a, b in related if a != b]):
        if joined := reach.joins(one, other):
            lower, upper = joined
            message = f"{name(lower)} is related to {name(upper)}, which is also above it."
            yield Fault("related-clash", lower, message, (upper,))
