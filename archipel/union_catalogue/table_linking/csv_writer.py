"""Writes the links between two tables as CSV."""

import csv
from io import StringIO

from archipel.queries.tables import inert
from archipel.union_catalogue.linkage.model import Entity
from archipel.union_catalogue.table_linking.link import LinkReport


def link_sheet(report: LinkReport, *, explain: bool = False) -> bytes:
    writer = csv.writer(output := StringIO(), lineterminator="\n")
    figures = [f"{f} similarity" for f in report.fields] + [f"{d} doubt" for d in report.doubts]
    more = ["left", "right", *(name.replace(" ", "_") for name in figures), "by_identifier"]
    writer.writerow(["left_id", "right_id", "score", *(more if explain else ())])
    for link in report.links:
        cells = [link.left.id, link.right.id, f"{link.score:.4f}"]
        if explain:
            cells += [_described(link.left), _described(link.right)]
            values = (*link.similarities.values(), *link.doubts.values())
            cells += ["" if value is None else f"{value:.2f}" for value in values]
            cells.append("yes" if link.by_identifier else "")
        writer.writerow(map(inert, cells))
    return output.getvalue().encode()


def _described(entity: Entity) -> str:
    date = entity.date or " to ".join(filter(None, (entity.begin, entity.end)))
    return " | ".join(filter(None, (*entity.names[:1], "; ".join(entity.creators), date)))
