from graphlib import TopologicalSorter

import grimp

from archipel.loading import derived


def test_no_modules_import_each_other_in_a_circle():
    """The layers in pyproject.toml say nothing of the modules within one package."""
    graph = grimp.build_graph("archipel", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("archipel.errors") < order.index("archipel.loading.load")


def test_every_features_step_of_a_write_is_named_in_the_list():
    modules = grimp.build_graph("archipel", cache_dir=None).modules
    assert sorted(derived.STEPS) == sorted(name for name in modules if name.endswith(".on_write"))
