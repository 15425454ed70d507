"""Searches this node and its peers by name, with one page for each section of the hits."""

from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from archipel.errors import NotFoundError
from archipel.federation.search import Question, consulted, merged, peers_to_ask, with_absences
from archipel.queries.find import Found
from archipel.queries.search import Search, SearchRequest, Section, answer
from archipel.store.directory import Directory

if TYPE_CHECKING:
    from archipel.federation.fan_out import Outcome


def search(
    directory: Directory,
    query: str,
    *,
    local: bool = False,
    timeout: float | None = None,
    **options: Any,
) -> Search:
    """Searches the network. The options are those of `SearchRequest`.

    Peers cannot evaluate a record query, so a search that a facet narrows stays on this node.
    """
    request = SearchRequest(query, **options)
    peers = peers_to_ask(directory, local or bool(request.narrow or request.field), timeout)
    if not peers:
        with directory.snapshot() as snapshot:
            return answer(snapshot.catalogue, request)
    found: dict[str, Found] = {}
    with ExitStack() as stack:
        outcome = None
        for name, section in request.sections().items():
            question = _question(request, section)
            if outcome is None:
                outcome = stack.enter_context(consulted(directory, peers, question, timeout))
            elif _lacks_hits(outcome, found["records"], section):
                # A peer that has failed once is not waited for again.
                asking = consulted(directory, list(outcome.answers), question, timeout)
                outcome = _with_earlier_absences(stack.enter_context(asking), outcome)
            try:
                found[name] = merged(outcome, question)
            except NotFoundError:
                break
        assert outcome is not None
        return with_absences(answer(outcome.catalogue, request, found), outcome)


def _question(request: SearchRequest, section: Section) -> Question:
    return Question(
        [request.query],
        request.direct,
        request.related,
        section.limit,
        section.offset,
        request.collapse,
        request.mentions,
        matches=section.matches,
    )


def _lacks_hits(outcome: "Outcome", first: Found, section: Section) -> bool:
    """Tells whether the section has hits, and a peer has records that it has not listed."""
    is_cut = any(len(each.records) < each.total for each in outcome.answers.values())
    return is_cut and any(first.counts[match] for match in section.matches)


def _with_earlier_absences(outcome: "Outcome", earlier: "Outcome") -> "Outcome":
    return replace(outcome, unreachable=earlier.unreachable | outcome.unreachable)
