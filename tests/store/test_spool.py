import pytest
from pyoxigraph import Store

from archipel.store import spool as spool_module


@pytest.mark.parametrize("small", [0, 1 << 20], ids=["bulk", "transaction"])
def test_every_chunk_arrives_and_leaves_no_file(tmp_path, monkeypatch, small):
    sizes = {"SMALL": small, "FIRST": 200, "GROWN": 800, "MOST": 1500}
    for name, size in sizes.items():
        monkeypatch.setattr(spool_module, f"_{name}_BYTES", size)
    spool = spool_module.Spool(store := Store(), tmp_path, 0)
    for number in range(150):
        spool.add(f'<urn:s:{number}> <urn:p> "Größe {number}" <urn:g> .\n')
    spool.drain()
    spool.close()
    assert {quad.object.value for quad in store} == {f"Größe {number}" for number in range(150)}
    assert not list(tmp_path.iterdir())


def test_a_chunk_that_fails_in_the_background_fails_the_write(tmp_path):
    spool = spool_module.Spool(Store(), tmp_path, 0)
    spool.add("<urn:s> <urn:p> .\n")
    spool.send()
    with pytest.raises(SyntaxError):
        spool.drain()
    spool.close()
