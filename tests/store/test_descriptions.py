import pytest
from pyoxigraph import Literal, NamedNode, Quad, Store

from archipel.store.descriptions import quads_of

XSD = "http://www.w3.org/2001/XMLSchema#"
VALUES = [
    NamedNode("x:Käthe%20Kollwitz"),
    Literal('tab\t, line\r\n, "quote", \\ and \x00'),
    Literal("Bronze", language="de-ch"),
    Literal("1503", datatype=NamedNode(XSD + "gYear")),
    Literal("many", datatype=NamedNode(XSD + "integer")),
    Literal(0.5),
]


@pytest.mark.parametrize("count", [3, 501])
def test_the_subjects_asked_give_their_quads_in_every_graph_and_no_others(count):
    def said(iris):
        return {
            Quad(NamedNode(iri), NamedNode("x:says"), value, NamedNode(f"x:graph{number % 2}"))
            for iri in iris
            for number, value in enumerate(VALUES)
        }

    asked = [f"https://example.org/Bühne/{number}?a=b#c" for number in range(count)]
    store = Store()
    store.extend(said([*asked, "x:other"]))
    assert quads_of(store, [*asked, "x:unknown"]) == said(asked)
