"""The criteria that make a record a member, and their form as a collection's attributes."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from archipel.queries.find import Reach
from archipel.queries.lookup import concepts_meant
from archipel.queries.records.record_search import matching
from archipel.store.catalogue import Catalogue

_SWITCHES = ("direct", "related", "literal")


@dataclass(frozen=True, slots=True)
class Criteria:
    """A member meets the record search `query` and is found by the network query for `concepts`.

    One that is empty excludes nothing. `literal` is the search's switch, the others the query's.
    """

    query: str = ""
    concepts: tuple[str, ...] = ()
    direct: bool = False
    related: bool = False
    literal: bool = False

    @classmethod
    def of(cls, attributes: Mapping[str, str]) -> "Criteria":
        lines = attributes.get("concepts", "").splitlines()
        switches = (attributes.get(name) == "true" for name in _SWITCHES)
        concepts = tuple(filter(None, map(str.strip, lines)))
        return cls(attributes.get("query", "").strip(), concepts, *switches)

    def attributes(self) -> dict[str, str]:
        switches = {name: str(getattr(self, name)).lower() for name in _SWITCHES}
        return {"query": self.query, "concepts": "\n".join(self.concepts), **switches}

    def settled(self, catalogue: Catalogue) -> "Criteria":
        """Validates the criteria, and replaces concepts' labels by IRIs, which last longer."""
        iris = (node.iri for name in self.concepts for node in concepts_meant(catalogue, name))
        settled = replace(self, query=self.query.strip(), concepts=tuple(dict.fromkeys(iris)))
        settled.members(catalogue)
        return settled

    def members(self, catalogue: Catalogue) -> list[int]:
        """Returns the node ids of the records that meet the criteria, best first."""
        found = matching(catalogue, self.query, None, self.literal)
        if not self.concepts:
            return found
        ranks = Reach(catalogue, self.concepts, direct=self.direct, related=self.related).ranks
        filed, allowed = defaultdict(list), set(found)
        for concept, record in catalogue.filings(ranks):
            if record in allowed:
                filed[concept].append(record)
        concepts = sorted(filed, key=ranks.__getitem__)
        return list(dict.fromkeys(record for concept in concepts for record in filed[concept]))
