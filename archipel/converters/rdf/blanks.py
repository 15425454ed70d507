"""Names blank nodes by their content, so that neither syntax nor triple order shows in an item."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from hashlib import blake2b

from archipel.converters.rdf import vocabulary as v
from archipel.converters.rdf.graph import Graph, Pair, closure

Nodes = dict[str, list[Pair]]

_REFINEMENT_BUDGET = 500_000
"""The node visits spent on telling look-alike nodes apart. The rest keep an arbitrary order."""
_CONCEPT_POINTERS = {*v.RELATIONS, v.SUBJECT, v.BROADER_TRANSITIVE, v.NARROWER_TRANSITIVE}


def reachable(graph: Graph, subject: str, own: list[Pair]) -> Nodes:
    """Returns the subject and its blank nodes, each after a node that points to it."""
    nodes = {subject: own}
    queue = [subject]
    for node in queue:
        for _, term in nodes[node]:
            if term[0] == "_" and term not in nodes:
                nodes[term] = graph.about(term)
                queue.append(term)
    return nodes


def relabelled(nodes: Nodes) -> Nodes:
    """Renames the blank nodes `_:b1`, `_:b2` and so on, in an order that their content decides."""
    colours = _colours(nodes)
    root = next(iter(nodes))
    labels = {root: root}
    queue = [root]
    for node in queue:
        blanks = [(p, colours[term], term) for p, term in nodes[node] if term[0] == "_"]
        for _, _, term in sorted(blanks):
            if term not in labels:
                labels[term] = f"_:b{len(labels)}"
                queue.append(term)
    return {
        labels[node]: sorted((p, labels.get(term, term)) for p, term in nodes[node])
        for node in queue
    }


def minted(graph: Graph, concept_types: set[str], prefix: str) -> dict[str, str]:
    """Returns new IRIs for blank nodes that are concepts, or that no item would carry."""
    blanks = graph.blank_subjects()
    if not blanks:
        return {}
    incoming: dict[str, list[Pair]] = defaultdict(list)
    children: dict[str, list[str]] = defaultdict(list)
    for subject, predicate, term in graph.blank_edges():
        incoming[term].append((predicate, subject))
        children[subject].append(term)
    chosen = {
        blank
        for blank in blanks
        if blank not in incoming or _is_concept(graph.about(blank), incoming[blank], concept_types)
    }
    carried = closure([*chosen, *(subject for subject in children if subject[0] != "_")], children)
    # What is left hangs only from cycles of blank nodes.
    chosen |= blanks - carried

    nodes: Nodes = {}
    queue = list(chosen)
    for node in queue:
        if node not in nodes:
            cited = {
                (f"^{p}", subject) for p, subject in incoming.get(node, ()) if subject[0] != "_"
            }
            nodes[node] = [*graph.about(node), *cited]
            queue.extend(children.get(node, ()))
    colours = _refined(nodes, _first_colours(nodes), chosen)
    seen: Counter[str] = Counter()
    names = {}
    for node in sorted(chosen):
        colour = colours[node]
        seen[colour] += 1
        names[node] = f"<{prefix}{colour}{f'-{seen[colour]}' * (seen[colour] > 1)}>"
    return names


def _is_concept(own: list[Pair], incoming: list[Pair], concept_types: set[str]) -> bool:
    if types := {term for predicate, term in own if predicate == v.TYPE}:
        return not types.isdisjoint(concept_types)
    labelled = any(predicate in (v.PREF_LABEL, v.XL_PREF_LABEL) for predicate, _ in own)
    return labelled and any(predicate in _CONCEPT_POINTERS for predicate, _ in incoming)


def _digest(parts: Iterable[str]) -> str:
    return blake2b("\n".join(sorted(parts)).encode(), digest_size=10).hexdigest()


def _first_colours(nodes: Nodes) -> dict[str, str]:
    return {
        node: _digest(f"{p} {'_' if term[0] == '_' else term}" for p, term in own)
        for node, own in nodes.items()
    }


def _colours(nodes: Nodes) -> dict[str, str]:
    """Returns a digest (colour) for each node, equal only for interchangeable nodes."""
    edges = sum(term[0] == "_" for own in nodes.values() for _, term in own)
    if edges == len(nodes) - 1:
        # A tree, the usual case: one pass from the leaves up is exact, even for long lists.
        colours: dict[str, str] = {}
        for node in reversed(nodes):
            colours[node] = _digest(f"{p} {colours.get(term, term)}" for p, term in nodes[node])
        return colours
    colours = _first_colours(nodes)
    colours[next(iter(nodes))] = "root"
    return _refined(nodes, colours, set(nodes))


def _refined(nodes: Nodes, start: Mapping[str, str], wanted: set[str]) -> dict[str, str]:
    """Mixes the neighbours' colours into those of look-alike nodes until the wanted ones differ."""
    neighbours: dict[str, list[Pair]] = defaultdict(list)
    for node, own in nodes.items():
        for predicate, term in own:
            if term[0] == "_":
                neighbours[node].append((predicate, term))
                neighbours[term].append((f"^{predicate}", node))
    colours = dict(start)
    for _ in range(max(4, _REFINEMENT_BUDGET // max(1, len(nodes)))):
        counts = Counter(colours.values())
        tied = [node for node in nodes if counts[colours[node]] > 1]
        if wanted.isdisjoint(tied):
            break
        mixed = {
            node: _digest([colours[node], *(f"{p} {colours[n]}" for p, n in neighbours[node])])
            for node in tied
        }
        if len(set(mixed.values())) > len({colours[node] for node in tied}):
            colours |= mixed
        else:
            # Nothing tells them apart, so any one of them may go first.
            first = min(wanted.intersection(tied), key=colours.__getitem__)
            colours[first] = _digest([colours[first], f"first of {counts[colours[first]]}"])
    return colours
