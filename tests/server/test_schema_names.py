import json
import re

from archipel.server import openapi


def test_no_schema_is_named_after_a_module_and_each_keeps_a_name_of_its_own(monkeypatch):
    document = openapi.document("")
    schemas = document["components"]["schemas"]
    assert [name for name in schemas if "." in name] == []
    assert set(re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(document))) <= set(schemas)
    monkeypatch.setattr(openapi, "with_stable_names", lambda described: described)
    assert len(schemas) == len(openapi.document("")["components"]["schemas"])
