"""Imports a mapping file that is loaded outside any archive, each row as an editor's decision."""

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

from msgspec.structs import replace

from archipel.accounts.roles import OPERATOR
from archipel.converters.findings import Findings
from archipel.converters.reading import Mapped
from archipel.loading.mappings.affected_pairs import ends
from archipel.loading.mappings.concept_hashes import versions
from archipel.ontology.iris import term_field
from archipel.ontology.model import Description, Entry, Problem, Severity
from archipel.ontology.review import ASSERTS, OUTCOMES, Action, Correspondence, Event, pair_id
from archipel.reasoning import verdicts
from archipel.store.catalogue import Catalogue
from archipel.store.journal import Journal

_MAPPING = {relation for relations in ASSERTS.values() for relation in relations}


def divert_mappings(catalogue: Catalogue, entries: list[Entry], findings: Findings) -> list[Entry]:
    """Takes links to archives' concepts and terms out of RDF statements, as mapping rows."""
    described = [entry.item for entry in entries if isinstance(entry.item, Description)]
    iris = {iri for item in described for link in item.links for iri in (item.iri, link.iri)}
    local = {iri for iri, node in catalogue.nodes_at(iris).items() if node.is_local}
    local.update(filter(term_field, iris))
    if not local:
        return entries
    kept = []
    for entry in entries:
        item = entry.item
        if isinstance(item, Description):
            links = [
                link
                for link in item.links
                if link.relation in _MAPPING and (item.iri in local or link.iri in local)
            ]
            rows = {
                Correspondence(item.iri, OUTCOMES[link.relation], link.iri): 0 for link in links
            }
            findings.mapped += [Mapped(row, entry.place) for row in rows]
            item = replace(item, links=tuple(link for link in item.links if link not in links))
        if item.links or item.statements or not isinstance(item, Description):
            kept.append(replace(entry, item=item))
    return kept


def imported_decisions(
    catalogue: Catalogue, journal: Journal, rows: Sequence[Mapped], findings: Findings
) -> tuple[list[Event], Counter[str]]:
    """Returns an event for each new decision, and counts the rows added, replaced or unchanged."""
    latest: dict[str, Mapped] = {}
    for mapped in rows:
        row = mapped.row
        if row.source == row.target:
            message = "maps a concept to itself; skipped."
            findings.add(Problem(mapped.place, "self-mapping", message, Severity.SKIPPED))
            continue
        pair = pair_id(row.source, row.target)
        if pair in latest and _relation(latest[pair]) != _relation(mapped):
            message = f"{latest[pair].place} maps these two otherwise; this later row is kept."
            findings.add(Problem(mapped.place, "repeated", message))
        latest[pair] = mapped
    version_of = versions(catalogue, {iri for m in rows for iri in (m.row.source, m.row.target)})
    history, quorums = journal.of_pairs(latest), journal.quorums()
    events: list[Event] = []
    tally: Counter[str] = Counter()
    for pair, mapped in latest.items():
        source, target = ends(mapped.row.source, mapped.row.target)
        now = (version_of[source], version_of[target])
        verdict = verdicts.read(history.get(pair, ()), now, quorums)
        before = None if verdict.adopted else verdict.outcome
        relation = _relation(mapped)
        tally["unchanged" if before == relation else "replaced" if before else "added"] += 1
        if before != relation:
            origin = (("file", PurePath(mapped.place.file).name), ("subject_id", mapped.row.source))
            provenance = (*origin, *mapped.row.provenance)
            if mapped.row.confidence is not None:
                provenance += (("confidence", str(mapped.row.confidence)),)
            if outside := [iri for iri in (source, target) if not version_of[iri]]:
                message = f"{outside[0]} is no concept here, so nothing is inferred from this row."
                findings.add(Problem(mapped.place, "outside-mapping", message))
            act = (OPERATOR.name, Action.SETTLE, pair, source, target)
            events.append(Event(0, "", *act, *now, relation, provenance=provenance))
    return events, tally


def _relation(mapped: Mapped) -> str:
    row = mapped.row
    return row.relation if row.source < row.target else row.relation.inverse
