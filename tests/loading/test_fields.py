import pytest

from archipel.converters import registry
from archipel.converters.reading import Options
from archipel.converters.works import Value as Plain
from archipel.converters.works import Work, build_record
from archipel.demo import DATA
from archipel.loading.fields import values as fields
from archipel.ontology.corrections import Value
from archipel.ontology.model import Entry, Record


def check_each_field(record):
    before = fields.everything(record)
    for field in before.keys() & set(fields.OF_RECORDS):
        others = {name: set(values) for name, values in before.items() if name != field}
        new = Value("https://example.org/new.jpg" if field == "image_url" else "Quite new")
        for wanted in ((new,), before[field][1:]):
            if not wanted and field in ("title", "view", "repository", "former_repository"):
                continue
            after = fields.everything(fields.with_values(record, field, wanted))
            texts = {value.text for value in after.pop(field, ())}
            assert texts == {value.text for value in wanted}, (record.iri, field)
            assert {name: set(values) for name, values in after.items()} == others, field


def records(*paths):
    entries = (each for each in registry.read(paths, Options()) if isinstance(each, Entry))
    return [entry.item for entry in entries if isinstance(entry.item, Record)]


def test_changing_one_field_of_a_vra_record_leaves_the_others():
    for record in records(DATA / "city-museum" / "records.xml")[::5]:
        check_each_field(record)


@pytest.mark.parametrize("field", ["creator", "date", "material", "subject", "repository"])
def test_a_removed_value_leaves_no_statement_behind(field):
    value = Plain(field, "Gone", vocabulary="local", source="A label")
    bare = build_record(Work("1", (Plain("title", "Kept"),)), Options())
    record = build_record(Work("1", (Plain("title", "Kept"), value)), Options())
    assert fields.with_values(record, field, ()) == bare


def test_a_value_that_stays_keeps_its_details():
    makers = (Plain("creator", "Anon", role="carver"), Plain("creator", "Other"))
    record = fields.with_values(
        build_record(Work("1", makers), Options()), "creator", (Value("Anon"),)
    )
    assert fields.values(record, "creator") == (Value("Anon", details=(("role", "carver"),)),)
