"""A thesaurus in memory, for trying the matcher without a catalogue."""

from collections import defaultdict

from archipel.ontology.label_words import label_of
from archipel.reasoning.terms.citations import citation_key
from archipel.reasoning.terms.keys import concept_keys


class MemoryThesaurus:
    def __init__(self, entries, titles=None):
        self._entries = {entry.id: entry for entry in entries}
        self._titles = titles or {}
        self._holders = defaultdict(set)
        self._cited = defaultdict(list)
        for entry in entries:
            for text in (*entry.labels, *entry.variants):
                for key in concept_keys(label_of(text.value, text.language or "en")):
                    self._holders[key].add(entry.id)
            for iri in (entry.iri, *entry.equals):
                self._cited[citation_key(iri)].append(entry.id)

    def holders(self, keys):
        return {key: sorted(self._holders[key]) for key in keys if key in self._holders}

    def cited(self, iris):
        return {iri: self._cited.get(citation_key(iri), []) for iri in iris}

    def entries(self, ids):
        return {node: self._entries[node] for node in ids}

    def title(self, vocabulary):
        return self._titles.get(vocabulary, "")
