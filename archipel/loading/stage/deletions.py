"""Finds the concept that a bare OAI-PMH deletion means, where its id does not give the IRI."""

from collections import defaultdict

from msgspec.structs import replace

from archipel.converters.findings import Findings
from archipel.ontology.graph import Kind, Role
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Concept, Entry, Native, Problem, Withdrawal
from archipel.ontology.terms import fold
from archipel.store.draft import Draft

_DEFINED = (Kind.CONCEPT, Kind.WITHDRAWN)


def aim_deletions(
    entries: list[Entry], draft: Draft, archive: str, namespace: Namespace, findings: Findings
) -> list[Entry]:
    """Redirects each deletion of an unknown IRI to the owner's MARC concept with that number."""
    bare = {at: item for at, entry in enumerate(entries) if (item := _bare_deletion(entry))}
    if not bare:
        return entries
    nodes = draft.nodes_at([item.iri for item in bare.values()])
    defined = {iri for iri, node in nodes.items() if node.kind in _DEFINED}
    numbered = _stored(draft, archive, {fold(item.ids[0]) for item in bare.values()})
    aimed = list(entries)
    for at, entry in enumerate(entries):
        if isinstance(entry.item, Concept):
            defined.add(entry.item.iri)
            if entry.item.ids and _is_marc(entry.native):
                numbered[entry.item.ids[0]].add(entry.item.iri)
        elif (item := bare.get(at)) and item.iri not in defined:
            found = sorted(numbered[item.ids[0]])
            if item.iri != namespace.concept(item.ids[0]):
                # The identifier has named an agency, and others may use the same numbers.
                found = [iri for iri in found if _host(iri) == _host(item.iri)]
            if len(found) == 1:
                aimed[at] = replace(entry, item=replace(item, iri=found[0]))
                message = f"gives only an id, and withdraws {found[0]}, whose record has it."
                findings.add(Problem(entry.place, "withdrawn-by-id", message))
            elif found:
                message = f"gives only an id, which {' and '.join(found[:5])} share; they stay."
                findings.add(Problem(entry.place, "ambiguous-withdrawal", message))
    return aimed


def _stored(draft: Draft, archive: str, keys: set[str]) -> defaultdict[str, set[str]]:
    """Returns IRIs by record number, withdrawn ones too, so a repeated deletion is harmless."""
    nodes = {
        node.id
        for _, role, _, node in draft.named(keys)
        if role == Role.ID and node.archive == archive and node.kind in _DEFINED
    }
    numbered = defaultdict(set)
    for node, item in draft.items(nodes).items():
        if isinstance(item, Concept | Withdrawal) and item.ids and _is_marc(draft.native(node)):
            numbered[item.ids[0]].add(item.iri)
    return numbered


def _bare_deletion(entry: Entry) -> Withdrawal | None:
    item, native = entry.item, entry.native
    if not isinstance(item, Withdrawal) or item.of_record or item.labels or not item.ids:
        return None
    if native is None or native.format != "marcxml":
        return None
    from archipel.converters.marc.marcxml import reread

    return None if reread(native).fields else item


def _is_marc(native: Native | None) -> bool:
    return native is not None and native.format.startswith("marc")


def _host(iri: str) -> str:
    return "".join(iri.split("/")[2:3])
