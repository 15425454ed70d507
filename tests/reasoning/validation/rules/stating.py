"""Runs the checks on a little Turtle, and gives their faults in short names."""

from pyoxigraph import RdfFormat, parse

from archipel.reasoning.validation import rules
from archipel.reasoning.validation.rules.statements import Statements
from archipel.reasoning.validation.rules.vocabulary import Vocabulary
from tests.networks import HEADER, short

PREFIXES = HEADER + "@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .\n"


def vocabulary(turtle):
    statements = Statements()
    statements.add_lines(map(str, parse(PREFIXES + turtle, RdfFormat.TURTLE)))
    return Vocabulary(statements)


def faults(turtle):
    return [(fault.code, short(fault.subject[1:-1])) for fault in rules.faults(vocabulary(turtle))]
