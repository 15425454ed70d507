"""Turns a peer's decisions into events of our journal."""

from collections.abc import Collection, Iterable

from archipel.loading.mappings.affected_pairs import Ends, ends
from archipel.ontology.review import (
    PEER_ACTOR,
    Action,
    Correspondence,
    Event,
    Outcome,
    Trust,
    pair_id,
)
from archipel.store.journal import Journal


def adoptions(
    journal: Journal,
    peer: str,
    decisions: Iterable[Correspondence] | None,
    *,
    trusted: bool,
    mappings: Collection[Correspondence] = (),
) -> list[Event]:
    """Returns the events after which the journal holds just these decisions of the peer.

    With None it keeps those that it holds, and only their trust may change. `mappings` are those
    of the peer's own terms and concepts, which count whether it is trusted or not.
    """
    actor = PEER_ACTOR + peer
    latest = {(event.source, event.target): event for event in journal.by_actor(actor)}
    held = {pair: event for pair, event in latest.items() if event.action == Action.ADOPT}
    wanted = {pair: Outcome(event.relation) for pair, event in held.items()}
    owned = {pair for pair, event in held.items() if event.value == Trust.OWNER}
    if decisions is not None:
        owned = {ends(row.source, row.target) for row in mappings}
        wanted = {
            ends(row.source, row.target): (
                row.relation if row.source < row.target else row.relation.inverse
            )
            for row in (*decisions, *mappings)
        }

    def trust(pair: Ends) -> int:
        return int(Trust.OWNER if pair in owned else Trust.TRUSTED_PEER if trusted else Trust.NONE)

    def event(action: Action, pair: Ends, relation: str) -> Event:
        where = (pair_id(*pair), *pair)
        return Event(0, "", actor, action, *where, relation=relation, value=trust(pair))

    dropped = [event(Action.DROP, pair, held[pair].relation) for pair in held if pair not in wanted]
    return dropped + [
        event(Action.ADOPT, pair, relation)
        for pair, relation in sorted(wanted.items())
        if pair not in held or (held[pair].relation, held[pair].value) != (relation, trust(pair))
    ]
