import re
from io import BytesIO

import pytest
from rdflib import OWL, RDF, RDFS, SKOS, BNode, Graph, Literal, URIRef
from rdflib.compare import isomorphic

import archipel
from archipel import demo
from tests.converters.mab_samples import PAPER_LEADER, SCULPTURE, aleph, band, diskette, mabxml
from tests.networks import ART, BASE, EX, HEADER, Site, cite, heading, notes, title

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

SYNTAXES = {"turtle": "turtle", "ntriples": "nt", "rdfxml": "xml", "jsonld": "json-ld"}
EXPECTED = """
base:4768182 a skos:Concept ; dcterms:identifier "4768182" ; archipel:headingKind "topic" ;
    skos:prefLabel "Sculpture" ; skos:altLabel "Statue", "Stück" ;
    skos:broader <{0}heading/Art> ; skos:related <{0}heading/Sculptor> .
<{0}heading/Art> a skos:Concept, archipel:Placeholder ; skos:prefLabel "Art" .
<{0}heading/Sculptor> a skos:Concept, archipel:Placeholder ; skos:prefLabel "Sculptor" .
"""
PAPER = diskette(PAPER_LEADER, SCULPTURE)


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def converted(paths, to="ntriples", **options):
    archipel.convert(paths, output := BytesIO(), to=to, **options)
    return Graph().parse(data=output.getvalue(), format=SYNTAXES[to])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "iso5426", "cp850", "cp437"])
@pytest.mark.parametrize("form", [band, diskette, mabxml, aleph])
def test_the_papers_record_converts_alike_from_and_to_every_form(tmp_path, form, encoding):
    # The record is plain ASCII, so one more synonym makes the encodings differ.
    text = form(PAPER_LEADER, [*SCULPTURE, "830sStück"])
    if form in (mabxml, aleph) and not encoding.startswith("utf"):
        text = text.replace("ü", "&#252;")
    path = tmp_path / "input"
    is_5426 = encoding == "iso5426"
    path.write_bytes(
        text.replace("ü", "\xc9u").encode("latin-1") if is_5426 else text.encode(encoding)
    )
    expected = Graph().parse(data=HEADER + EXPECTED.format(BASE))
    for syntax in SYNTAXES:
        assert isomorphic(converted(path, syntax), expected), syntax


def test_the_owl_view_has_classes_subclasses_and_equivalent_classes(site):
    text = PAPER + heading("1", "Art") + heading("2", "Statue")
    graph = converted(site.file(text), owl=True, base_uri=EX)
    sculpture, art, statue = (URIRef(EX + name) for name in ("4768182", "1", "2"))
    assert {sculpture, art, statue} < set(graph.subjects(RDF.type, OWL.Class))
    assert set(graph.subject_objects(RDFS.subClassOf)) == {(sculpture, art)}
    assert set(graph.subject_objects(OWL.equivalentClass)) == {(sculpture, statue)}
    assert graph.value(sculpture, RDFS.label) == Literal("Sculpture")
    assert not {SKOS.broader, SKOS.exactMatch} & set(graph.predicates())


def test_the_owl_view_loads_as_the_same_hierarchy(site):
    archipel.convert(site.file(ART), site.folder / "art.owl", owl=True)
    site.network.load(site.folder / "art.owl")
    assert site.objects("relief", "skos:broaderTransitive") == {"sculpture", "art"}


def test_the_base_uri_goes_before_the_encoded_id_and_a_stated_iri_is_kept(site):
    paths = [site.file(heading("a/1 ü", "Altar")), site.file(ART)]
    concepts = set(converted(paths, base_uri="urn:x:").subjects(RDF.type, SKOS.Concept))
    assert {URIRef("urn:x:a%2F1%20%C3%BC"), URIRef(EX + "art")} < concepts


def test_the_language_goes_on_labels_that_state_none(site):
    graph = converted([site.file(PAPER), site.file(ART)], language="de_AT")
    assert graph.value(URIRef(BASE + "4768182"), SKOS.altLabel) == Literal("Statue", "de-at")
    assert graph.value(URIRef(EX + "art"), SKOS.prefLabel) == Literal("Art", "en")


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_awkward_text_stays_text_in_every_syntax(site, syntax):
    label = 'a "b" \\n <c> & ]]> 𝔡 %s {0}'
    graph = converted(site.file(heading("1", label, cite("850", "", label + "!"))), syntax)
    assert set(map(str, graph.objects(None, SKOS.prefLabel))) == {label, label + "!"}


def test_a_control_character_never_makes_ill_formed_xml(site):
    path = site.file(ART + ':art skos:note "page\\u000Cbreak" .')
    with pytest.raises(archipel.InputError, match=r"U\+000C.*turtle"):
        converted(path, "rdfxml")


def test_the_report_counts_what_was_converted_and_what_was_not(site):
    text = PAPER + heading("2", "") + heading("3", "Old", status="d") + title("t1", "902s|Nothing")
    report = archipel.convert(site.file(text), BytesIO())
    assert (report.concepts, report.records, report.withdrawn, report.placeholders) == (1, 1, 1, 2)
    assert len(notes(report, "no-heading")) == len(notes(report, "unmatched")) == 1


def test_a_refusal_leaves_an_earlier_output_as_it_was(site):
    source, output = site.file(PAPER + heading("2", "")), site.folder / "out.ttl"
    output.write_text("earlier")
    with pytest.raises(archipel.InputError, match="record 2"):
        archipel.convert(source, output, strict=True)
    assert output.read_text() == "earlier"
    assert set(site.folder.iterdir()) == {source, output}


def test_an_input_is_never_overwritten_by_its_own_conversion(site):
    path = site.file(PAPER)
    with pytest.raises(archipel.UsageError, match="input"):
        archipel.convert(path, path)
    assert path.read_text() == PAPER


@pytest.mark.parametrize(
    "options",
    [
        {"to": "nquads"},
        {"base_uri": "terms/"},
        {"base_uri": "https://a b/"},
        {"base_uri": "https://example.org/\udcff"},
        {"language": "German"},
        {"encoding": "hex"},
    ],
    ids=ascii,
)
def test_a_wrong_option_is_a_usage_error(site, options):
    with pytest.raises(archipel.UsageError):
        archipel.convert(site.file(PAPER), BytesIO(), **options)


def test_converting_an_archive_says_what_loading_and_exporting_it_does(site):
    def facts(graph):
        return sorted(
            tuple("_" if isinstance(t, BNode) or "/genid/" in t else t.n3() for t in triple)
            for triple in graph
            if not triple[1].endswith("#heldBy")
            and not triple[2].endswith("#LocalConcept")
            and triple[0] != URIRef("https://archipel.example/archive/museum")
        )

    vocabulary, archive = demo.DATA / "vocabulary.mab", demo.DATA / "city-museum"
    site.network.load(vocabulary)
    site.network.load(archive, archive="museum", base_uri=BASE)
    derived = ("graph/terms> .", "graph/candidates> .")
    quads = site.export(inferences=False).decode().splitlines()
    stated = "\n".join(quad for quad in quads if not quad.endswith(derived))
    stored = Graph().parse(data=re.sub(r" <[^<>]+> \.$", " .", stated, flags=re.M), format="nt")
    assert facts(converted([archive, vocabulary], base_uri=BASE)) == facts(stored)
