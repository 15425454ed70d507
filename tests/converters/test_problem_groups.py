"""A report's problems by kind."""

from archipel.cli.terminal import list_problems
from archipel.converters.problem_groups import grouped
from archipel.ontology.model import Place, Problem, Severity


def problem(line, code, severity=Severity.NOTE, count=1):
    return Problem(Place("a.csv", f"line {line}"), code, f"{code}.", severity, count)


PROBLEMS = [
    problem(1, "no-id"),
    *(problem(line, "unmatched") for line in range(2, 7)),
    problem(7, "table-no-id", count=2),
    *(problem(line, "table-row", Severity.SKIPPED) for line in range(8, 12)),
    problem(12, "empty-file", Severity.REFUSED),
    problem(13, "from-a-new-reader"),
]


def test_losses_come_first_and_then_the_largest_kinds():
    assert [(group.severity, group.heading, group.count) for group in grouped(PROBLEMS)] == [
        ("refused", "Files that could not be read", 1),
        ("skipped", "Damaged records", 4),
        ("note", "Terms that name no concept", 5),
        ("note", "Records without an id", 3),
        ("note", "Other findings", 1),
    ]


def test_a_terminal_gets_every_loss_and_three_notes_of_a_kind(capsys):
    list_problems(PROBLEMS, verbose=False)
    assert capsys.readouterr().err.splitlines()[2:12] == [
        "SKIPPED: Damaged records (4)",
        *(f"  a.csv, line {line}: table-row." for line in (8, 9, 10, 11)),
        "Note: Terms that name no concept (5)",
        *(f"  a.csv, line {line}: unmatched." for line in (2, 3, 4)),
        "  and 2 more; --verbose lists them.",
    ]
    list_problems(PROBLEMS, verbose=True)
    listed = capsys.readouterr().err
    assert all(str(each) in listed for each in PROBLEMS)
