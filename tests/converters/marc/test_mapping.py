"""All records here are made. Those in UNIMARC follow the layout of RAMEAU."""

import pytest
from langcodes import standardize_tag

import archipel
from archipel.converters.vra.markup import COMMON_LANGUAGES
from archipel.converters.works import fields_of
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Text, Withdrawal
from archipel.ontology.namespaces import DCTERMS
from tests.converters.marc.made import PICTURE, UNIMARC, binary, item, items, status

GND = "https://d-nb.info/gnd/"
LCSH = "http://id.loc.gov/authorities/subjects/"


def links(found):
    return [(link.relation, link.iri or link.id, link.label) for link in found.links]


@pytest.mark.parametrize(
    ("field", "label", "kind"),
    [
        ("150 ## $aBridges$zItaly$y16th century", "Bridges--Italy--16th century", "topic"),
        ("100 1# $aMade, A.$q(Anna),$d1900-1980", "Made, A. (Anna), 1900-1980", "person"),
        ("100 0# $aOtto$bIV.$cKaiser$d1175-1218", "Otto IV., Kaiser (1175-1218)", "person"),
        ("100 1# $aMade, Anna$t\x98Die\x9c Brücke", "Made, Anna. Die Brücke", "title"),
        ("110 1# $aItaly.$bNavy", "Italy. Navy", "body"),
        ("151 ## $aHalle$gSaale$9v:remark", "Halle (Saale)", "place"),
        ("185 ## $vMaps", "Maps", "form"),
    ],
)
def test_a_heading_is_put_together_from_its_subfields(field, label, kind):
    found = item("001 m1", field)
    assert (found.labels, found.kind) == ((Text(label),), kind)


@pytest.mark.parametrize(
    ("field", "link"),
    [
        ("550 ## $wg$aArt", ("broader", "", "Art")),
        ("550 ## $wh$aArt$0(Own)m2", ("narrower", "m2", "Art")),
        ("550 ## $aArt$0(Other)m2", ("related", "(Other)m2", "Art")),
        ("550 ## $0(DE-101)01$0(DE-588)40-1$aArt$4obge$wr", ("broader", GND + "40-1", "Art")),
        ("550 ## $wr$iBroader term:$aArt$0(DLC)sh 85-12", ("broader", LCSH + "sh85000012", "Art")),
        ("750 #0 $aArt$0sh85000012", ("closeMatch", LCSH + "sh85000012", "")),
        ("750 #7 $aArt$0(DE-588)40-1$4=EQ$2gnd", ("exactMatch", GND + "40-1", "")),
        ("750 #7 $0http://made.example/a$4BM", ("broadMatch", "http://made.example/a", "")),
        ("024 7# $ahttp://viaf.org/viaf/1$2uri", ("exactMatch", "http://viaf.org/viaf/1", "")),
    ],
)
def test_tracings_and_mappings_become_links(field, link):
    assert links(item("001 m1", "003 Own", "150 ## $aReliefs", field)) == [link]


def test_labels_take_their_own_language_or_the_records():
    found = item(
        "001 m1",
        "040 ## $bger",
        "150 ## $aBrücke",
        "450 ## $aSteg",
        "450 ## $aViaduct$9L:eng",
        "750 #4 $aPont$9L:fre",
    )
    assert found.labels == (Text("Brücke", "de"), Text("Pont", "fr"))
    assert found.alt_labels == (Text("Steg", "de"), Text("Viaduct", "en"))


def test_an_lc_record_has_its_known_iri_unless_a_base_uri_is_given():
    lines = ("001 7", "010 ## $ash 85000012", "024 7# $ahttp://made.example/x$2uri", "150 ## $aArt")
    assert item(*lines).iri == LCSH + "sh85000012"
    based = item(*lines, namespace=Namespace.of("http://made.example/"))
    assert based.iri == "http://made.example/7"
    assert ("exactMatch", LCSH + "sh85000012", "") in links(based)


def test_a_redirect_has_one_successor_and_a_split_has_none_to_follow():
    moved = item("001 m1", "682 ## $iUmlenkung$0(DE-101)01$0(DE-588)40-1", leader=status("c"))
    assert isinstance(moved, Withdrawal)
    assert links(moved) == [("isReplacedBy", GND + "40-1", "")]
    split = item("001 m1", "682 ## $iReplaced by$aArt$iand$aCraft", leader=status("s"))
    assert not split.links
    replaced_by = [s.object for s in split.statements if s.predicate == DCTERMS + "isReplacedBy"]
    assert replaced_by == ['"Art"', '"Craft"']


RAMEAU = [
    "001 FRBNF100000017",
    "003 http://made.example/ark:/1/cb1",
    "100 ## $a19810220afrey0103    ba0",
    "250 ## $aÉglises$xDécor",
    "450 ## $aDécor d'église",
    "550 ## $310000002$5g|$aArt sacré",
    "550 ## $310000003$5h|$aVitraux",
    "515 ## $5z|$aRavenne",
]


def test_a_unimarc_subject_reads_alike_in_utf_8_and_iso_5426():
    found = item(*RAMEAU, leader=UNIMARC)
    assert items(binary(RAMEAU, UNIMARC, "iso5426")) == [found]
    assert (found.iri, found.ids) == (RAMEAU[1][4:], ("FRBNF100000017", "10000001"))
    assert found.labels == (Text("Églises--Décor", "fr"),)
    assert found.alt_labels == (Text("Décor d'église", "fr"),)
    assert links(found) == [
        ("broader", "10000002", "Art sacré"),
        ("narrower", "10000003", "Vitraux"),
        ("related", "", "Ravenne"),
    ]
    gone = item(*RAMEAU, "835 ## $bArt sacré", leader=status("d", UNIMARC))
    assert links(gone) == [("isReplacedBy", "", "Art sacré")]


PRINT = [
    "001 p1",
    "008 200101s1850",
    "100 1# $aMade, Anna,$d1800-1880,$eetcher.",
    "245 10 $aThe old bridge$h[graphic] :$ba view /$cA. Made.",
    "300 ## $a1 print ;$c20 x 30 cm.",
    "650 #0 $aStone bridges$zItaly.",
    "650 #7 $aFluss$0(DE-588)40-1$2gnd",
    "655 #7 $aEtchings.$2gmgpc",
]


def test_a_picture_record_has_the_fields_of_a_work():
    found = item(*PRINT, leader=PICTURE)
    work = fields_of(found)
    [creator] = work.all("creator")
    assert (creator.text, creator.role, creator.born) == ("Made, Anna", "etcher", "1800")
    assert [work.text(name) for name in ("title", "date", "measurements", "work_type")] == [
        "The old bridge : a view",
        "1850",
        "20 x 30 cm.",
        "Etchings",
    ]
    assert links(found) == [
        ("subject", "", "Stone bridges--Italy"),
        ("subject", "", "Stone bridges"),
        ("subject", GND + "40-1", "Fluss"),
    ]
    assert item("001 p1", leader=status("d", PICTURE)).of_record


def test_a_picture_is_found_through_the_hierarchy_of_its_subjects(tmp_path):
    base, pictures = tmp_path / "base.mrc", tmp_path / "pictures.mrc"
    river = ["001 04", "024 7# $0http://d-nb.info/gnd/40-1$2gnd", "035 ## $a(DE-588)40-1"]
    base.write_bytes(
        binary(["001 m1", "150 ## $aBridges"])
        + binary(["001 m2", "150 ## $aStone bridges", "550 ## $wg$aBridges"])
        + binary([*river, "150 ## $aFließgewässer"])
    )
    pictures.write_bytes(binary(PRINT, PICTURE))
    network = archipel.open(tmp_path / "data")
    network.load(base)
    network.load(pictures, archive="prints")
    for concept in ("Bridges", "http://d-nb.info/gnd/40-1"):
        assert [hit.title for hit in network.find(concept).results] == ["The old bridge : a view"]


def test_the_common_languages_get_the_tags_of_the_registry():
    assert {code: standardize_tag(code) for code in COMMON_LANGUAGES} == COMMON_LANGUAGES
