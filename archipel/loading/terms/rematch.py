"""Finds the terms and local concepts that a write concerns, matches them, and indexes them."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from archipel.loading.changes import batches
from archipel.loading.terms.language import archive_language
from archipel.loading.terms.own_targets import match_own_concepts
from archipel.loading.terms.sources import Sources, family
from archipel.loading.terms.thesauri import BaseThesaurus, base_rows, entries
from archipel.ontology.graph import BASE, Kind, Node, Step
from archipel.ontology.review import Proposal
from archipel.ontology.terms import fold
from archipel.reasoning.terms.citations import citation_key, id_spellings
from archipel.reasoning.terms.matcher import Matcher, Probes, probes
from archipel.reasoning.terms.thesaurus import DEEPEST, Source
from archipel.store.catalogue import EACH, many
from archipel.store.draft import Draft
from archipel.store.label_keys import LabelKeyTables, Side

_MOST_TRACED = 2000
"""When more base concepts change, matching everything is quicker than tracing each."""

# Keys under which a term waits for a change, beside those of labels.
_CITES, _MAPS_TO, _CHILD_OF = "@", "#", "^"


class Rematch:
    """One pass over the changes of a write."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._index = LabelKeyTables(draft)
        self._own = set(draft.mapped_archives())

    def run(self, changed: Collection[int]) -> tuple[list[Proposal], set[str]]:
        """Returns the proposals, and the IRIs of all that was matched."""
        draft, index = self._draft, self._index
        nodes = self._concepts_and_terms(changed)
        base = [node.id for node in nodes.values() if node.archive == BASE]
        earlier = index.keys(changed)
        index.remove(changed)
        for language in index.base_languages():
            index.add(base_rows(draft, language, base))

        due = {node.id for node in nodes.values() if node.archive}
        due |= self._near_own_concepts(nodes, earlier)
        was_base = [key for key, side in earlier if side == Side.BASE]
        whole: set[str] = set()
        if base or was_base:
            concerned = self._concerned_by_base(base, was_base, changed)
            whole |= self._own if concerned is None else set()
            due |= concerned or set()
        archives = {node.archive for node in nodes.values() if node.archive}
        whole |= self._update_languages(archives | (self._own if base else whole))
        for archive in whole:
            due.update(draft.held(archive, Kind.CONCEPT, Kind.TERM))

        by_archive: dict[str, dict[int, Node]] = defaultdict(dict)
        for node in (nodes | self._concepts_and_terms(due - nodes.keys())).values():
            if node.archive and node.id in due:
                by_archive[node.archive][node.id] = node
        index.remove(due.difference(changed))
        proposals = [
            p for name, held in sorted(by_archive.items()) for p in self._match(name, held)
        ]
        own = (held for archive, held in by_archive.items() if archive in self._own)
        return proposals, {node.iri for held in own for node in held.values()}

    def _concepts_and_terms(self, ids: Collection[int]) -> dict[int, Node]:
        query = f"SELECT * FROM node WHERE id IN {EACH} AND +kind IN (?, ?)"
        rows = self._draft.sql(query, (many(ids), Kind.CONCEPT, Kind.TERM))
        return {row[0]: Node(*row) for row in rows}

    def _update_languages(self, archives: set[str]) -> set[str]:
        """Detects the archives' languages again, and returns the archives where it changed."""
        before = self._index.archive_languages()
        now = {archive: archive_language(self._draft, archive) for archive in archives}
        moved = {archive for archive in archives if now[archive] != before.get(archive)}
        for archive in moved:
            self._index.set_archive_language(archive, *now[archive])
        return moved

    def _below(self, ids: Collection[int], most: int | None = None) -> set[int]:
        """Returns the concepts, and those below that have one of them as context."""
        found, level = set(ids), set(ids)
        for _ in range(DEEPEST):
            if not level or (most and len(found) > most):
                break
            level = {child for _, child in self._draft.steps(level, Step.DOWN)} - found
            found |= level
        return found

    def _near_own_concepts(
        self, nodes: dict[int, Node], earlier: list[tuple[str, int]]
    ) -> set[int]:
        """Returns concepts below and beside the changed ones, and terms with their old labels."""
        local = [n.id for n in nodes.values() if n.archive in self._own and n.kind == Kind.CONCEPT]
        own = [node for node in local if nodes[node].own]
        parents = {parent for _, parent in self._draft.steps(own, Step.BROADER)}
        keys = [key for key, side in earlier if side == Side.LABEL or key.startswith(_CHILD_OF)]
        keys += [f"{_CHILD_OF}{parent}" for parent in parents]
        parents.update(int(key[1:]) for key in keys if key.startswith(_CHILD_OF))
        siblings = {node for parent in parents for node in family(self._draft, parent)}
        return self._below(local) | siblings | self._index.nodes(keys, Side.LABEL, Side.PROBE)

    def _concerned_by_base(
        self, base: list[int], earlier: list[str], changed: Collection[int]
    ) -> set[int] | None:
        """Returns the nodes that these base changes may rematch, or None if they are too many."""
        draft, index = self._draft, self._index
        below = self._below(base, _MOST_TRACED)
        if max(len(below), len(earlier) // 10) > _MOST_TRACED:
            return None
        keys = {*earlier, *(key for key, side in index.keys(below) if side == Side.BASE)}
        keys.update(f"{_MAPS_TO}{node}" for node in changed)
        for entry in entries(draft, base).values():
            keys.update(_CITES + citation_key(iri) for iri in (entry.iri, *entry.equals))
        for item in draft.items(base).values():
            ids = (*getattr(item, "ids", ()), *getattr(item, "former_ids", ()))
            keys.update(_CITES + fold(each) for each in ids)
        found = index.nodes(keys, Side.LABEL, Side.PROBE)
        families = [key for key, _ in index.keys(found) if key.startswith(_CHILD_OF)]
        return found | index.nodes(families, Side.PROBE) | below

    def _match(self, archive: str, nodes: dict[int, Node]) -> list[Proposal]:
        draft, index = self._draft, self._index
        languages = index.archive_languages()
        reader = Sources(draft, archive, *languages.get(archive, ("en", False)))
        sources = reader.read(nodes)
        index.add(_label_rows(sources))
        if archive not in self._own:
            return []
        if concepts := [sources[n.id] for n in nodes.values() if n.own and n.kind == Kind.CONCEPT]:
            keys = {label.key for each in concepts for label in (*each.labels, *each.variants)}
            alike = self._concepts_and_terms(index.nodes(keys, Side.LABEL) - nodes.keys())
            terms = {n.id: n for n in alike.values() if (n.kind, n.archive) == (Kind.TERM, archive)}
            nodes.update(terms)
            sources |= reader.read(terms)
        self._index_base(
            {label.language for s in sources.values() for label in s.labels + s.variants}
        )

        matcher = Matcher(BaseThesaurus(draft), reader.companions)
        proposals: list[Proposal] = []
        for batch in batches(sorted(sources)):
            looked_for = {node: probes(sources[node]) for node in batch}
            found = matcher.match([sources[node] for node in batch], list(looked_for.values()))
            index.add(self._probe_rows(reader, sources, looked_for, found))
            proposals += found
        return match_own_concepts(draft, archive, list(sources.values()), proposals)

    def _index_base(self, languages: set[str]) -> None:
        """Indexes the base concepts' labels in each of these languages that is not yet indexed."""
        for language in sorted(languages.difference(self._index.base_languages())):
            self._index.add(base_rows(self._draft, language))
            self._index.add_base_language(language)

    def _probe_rows(
        self,
        reader: Sources,
        sources: dict[int, Source],
        looked_for: dict[int, Probes],
        proposals: list[Proposal],
    ) -> Iterator[tuple[str, int, int]]:
        side = int(Side.PROBE)
        for node, keys in looked_for.items():
            yield from ((key, side, node) for key, (_, likeness) in keys.items() if likeness)
            yield from ((f"{_CHILD_OF}{parent}", side, node) for parent in reader.parents(node))
            for iri in sources[node].cited:
                for spelt in (citation_key(iri), *map(fold, id_spellings(iri))):
                    yield _CITES + spelt, side, node
        cited = [each for each in proposals if each.cited]
        at = self._draft.nodes_at({iri for each in cited for iri in (each.source, each.target)})
        for each in cited:
            yield f"{_MAPS_TO}{at[each.target].id}", side, at[each.source].id


def _label_rows(sources: dict[int, Source]) -> Iterator[tuple[str, int, int]]:
    side = int(Side.LABEL)
    for node, source in sources.items():
        labels = (*source.labels, *source.variants)
        yield from ((label.key, side, node) for label in labels if label.key)
