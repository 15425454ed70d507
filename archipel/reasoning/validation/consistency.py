"""Asks HermiT, through Owlready2, whether the OWL view of the statements is consistent."""

import shutil
from collections.abc import Iterator
from io import BytesIO

from archipel.errors import ArchipelError, InputError
from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import OWL, RDF, RDFS, XSD
from archipel.progress import Progress
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.statements import TYPE, objects
from archipel.reasoning.validation.rules.vocabulary import LABEL, SUBCLASS_OF, Vocabulary

_IMPORTS = f"<{OWL}imports>"
_CLASS = f"<{OWL}Class>"
_LOGICAL = tuple(f"<{namespace}" for namespace in (RDF, RDFS, OWL, XSD))
_ANNOTATIONS = {LABEL, _IMPORTS, f"<{RDFS}comment>", f"<{RDFS}seeAlso>", f"<{RDF}value>"}
_ON_PROPERTIES = (f"<{OWL}onProperty>", f"<{RDFS}subPropertyOf>", f"<{OWL}inverseOf>")


def faults(vocabulary: Vocabulary, progress: Progress) -> list[Fault]:
    """Returns the contradictions, and the classes that can have no member."""
    import owlready2

    if not shutil.which(owlready2.JAVA_EXE):
        raise ArchipelError(
            "Checking OWL needs Java, to run the reasoner HermiT. Install a Java runtime, such as"
            " default-jre-headless, or check without --owl."
        )
    progress("Reasoning with HermiT", 0, 0)
    found = [
        Fault("import-not-followed", ontology, f"{ontology} imports {other}, which is not fetched.")
        for ontology, other in vocabulary.statements.pairs(_IMPORTS)
    ]
    text = "".join(f"{s} {p} {o} .\n" for s, p, o in sorted(set(_axioms(vocabulary))))
    world = owlready2.World()
    try:
        ontology = world.get_ontology(f"{ROOT}checked#")
        ontology.load(fileobj=BytesIO(text.encode()), format="ntriples", only_local=True)
        owlready2.sync_reasoner_hermit(world, debug=0, ignore_unsupported_datatypes=True)
        empty = {f"<{each.iri}>" for each in world.inconsistent_classes() if hasattr(each, "iri")}
    except owlready2.OwlReadyInconsistentOntologyError:
        return [*found, Fault("inconsistent", "", "The statements contradict each other in OWL.")]
    except (owlready2.OwlReadyError, TypeError, ValueError, RecursionError) as error:
        lines = str(error).splitlines()
        cause = next((line for line in lines if "Exception" in line), " ".join(lines))
        raise InputError(f"HermiT cannot reason with this as OWL 2 DL: {cause[:300]}") from None
    finally:
        world.close()
    return found + [
        Fault("unsatisfiable-class", term, f"{vocabulary.name(term)} can have no member.")
        for term in sorted(empty - {f"<{OWL}Nothing>"})
    ]


def _axioms(vocabulary: Vocabulary) -> Iterator[tuple[str, str, str]]:
    """Yields the statements as OWL, with concepts as classes and no annotation or import."""
    statements = vocabulary.statements
    kinds = [kind for kind in set(objects(statements.pairs(TYPE))) if kind.endswith("Property>")]
    properties = vocabulary.instances(*kinds) - vocabulary.instances(f"<{OWL}AnnotationProperty>")
    properties.update(*(objects(statements.pairs(predicate)) for predicate in _ON_PROPERTIES))
    headers = vocabulary.instances(f"<{OWL}Ontology>")
    links = {
        SUBCLASS_OF: vocabulary.upward("broader", "narrower")
        + vocabulary.upward("broadMatch", "narrowMatch"),
        f"<{OWL}equivalentClass>": vocabulary.links("exactMatch"),
    }
    classes = vocabulary.concepts.union(*(pair for pairs in links.values() for pair in pairs))
    yield from ((term, TYPE, _CLASS) for term in classes)
    yield from ((s, predicate, o) for predicate, pairs in links.items() for s, o in pairs)
    for subject, predicate, value in statements:
        if subject in headers or predicate in _ANNOTATIONS or value.startswith("<<"):
            continue
        if subject in classes and predicate == f"<{OWL}sameAs>":
            yield subject, f"<{OWL}equivalentClass>", value
        elif subject in classes:
            if predicate != TYPE and predicate.startswith(_LOGICAL):
                yield subject, predicate, value
        elif predicate.startswith(_LOGICAL) or predicate in properties:
            yield subject, predicate, value
