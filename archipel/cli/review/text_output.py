"""Formats the pairs and actions of review as lines of text."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from archipel.cli.terminal import counted, printable
from archipel.ontology.review import Status
from archipel.union_catalogue.linkage.doubts import DOUBTS

if TYPE_CHECKING:
    from archipel.api.review import Receipt
    from archipel.review.pair_details import Dossier, Happening
    from archipel.review.queue import Listed

_WORDS = {
    "same": "same as",
    "narrower": "narrower than",
    "broader": "broader than",
    "distinct": "distinct from",
    "related": "related to",
    "close": "close to",
}


def say(text: str) -> None:
    print(printable(text))


def suggestion_effect(objects: int, settled: int) -> str:
    return f"It changes {counted(objects, 'object')}, and leaves {settled:,} with one value."


def line(each: "Listed") -> str:
    if each.property:
        status = "rejected" if each.status == Status.DISTINCT else each.status
        rule = f"{each.property}: {each.target.label} over {each.source.label}  {each.reason}"
        return f"{each.id}  {status:8}  {rule.strip()}"
    source, target = (
        f"{end.label} [{end.archive or end.kind}]" for end in (each.source, each.target)
    )
    words = _WORDS[each.outcome or each.relation]
    pair = f"{source} {words} {target}  {'(automatic)' if each.automatic else each.reason}".strip()
    return f"{each.id}  {each.status:8}  {each.score:.2f}  {pair}"


def confirm(receipt: "Receipt") -> None:
    if receipt.pending:
        say(f"{receipt.pair or 'Stored'}: it takes effect when the running load ends.")
    else:
        say(line(receipt.candidate) if receipt.candidate else "Done.")


def detail_lines(details: "Dossier") -> Iterator[str]:
    yield line(details.candidate)
    for side in filter(None, (details.source, details.target)):
        yield f"\n{side.concept.label}  {side.concept.iri}"
        yield f"  Labels:  {'; '.join(label.text for label in side.labels)}"
        for path in side.paths[:3]:
            yield f"  Under:   {' > '.join(step.label for step in path.concepts)}"
        for note in side.properties:
            yield f"  {note.label}: {'; '.join(value.text for value in note.values)}"
        titles = [result.record.label for result in side.records.items[:3]]
        yield f"  Records: {'; '.join(titles) or 'none'}"
    yield "\nEvidence"
    if rule := details.suggestion:
        yield f"  {rule.reason}"
        yield f"  {suggestion_effect(details.candidate.records, rule.settled)}"
        yield f"  For example: {'; '.join(rule.examples)}\n\n{rule.text.rstrip()}"
    for row in details.comparison:
        sides = " | ".join("; ".join(values) or "–" for values in (row.source, row.target))
        if row.field in DOUBTS:
            yield f"  {share(row.distance)}  {'doubt':16}{DOUBTS[row.field]}"
        else:
            said = sides if row.source or row.target else ""
            yield f"  {share(row.distance)}  {row.field:16}{said}"
    yield from (f"  {part.value:.2f}  {part.measure}  {part.detail}" for part in details.parts)
    yield from (f"  {text}" for text in (*details.claims, details.implied_by) if text)
    yield ""


def happening(event: "Happening") -> str:
    comment = f": {event.comment}" if event.comment else ""
    return f"{event.time}  {event.pair or '':16}  {event.actor} {event.text}{comment}"


def share(value: float | None) -> str:
    return "   –" if value is None else f"{value:.2f}"
