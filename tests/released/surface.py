"""What Archipel offers to programs and scripts, one line for each promise.

Only the code of a release may write that release's list. From the root of its checkout:

    PYTHONPATH=. python PATH/TO/surface.py > RELEASE.txt
"""

import inspect
import re
import tempfile
import typing
from collections.abc import Iterator
from pathlib import Path

import typer.main

import archipel
from archipel.cli import app
from archipel.server.app import create_app


def promises(network) -> list[str]:
    return sorted({*_python(network), *_commands(typer.main.get_command(app)), *_routes(network)})


def _python(network) -> Iterator[str]:
    for name in archipel.__all__:
        offered = getattr(archipel, name)
        if inspect.isfunction(offered):
            yield from _signature(name, offered)
        elif issubclass(offered, Exception):
            bases = [base.__name__ for base in offered.__mro__[1:-2]]
            yield from (f"class {name} is {base}" for base in bases)
    parts = {name: part for name, part in vars(network).items() if name in ("accounts", "peers")}
    yield from (f"attribute Network.{name}" for name in parts)
    seen: set[type] = set()
    for part in (network, *parts.values()):
        yield from _offered(type(part), seen)


def _offered(hint, seen: set[type]) -> Iterator[str]:
    """The methods and fields of a class, and of each class that those give back."""
    for argument in typing.get_args(hint):
        yield from _offered(argument, seen)
    kind = typing.get_origin(hint) or hint
    if not inspect.isclass(kind) or not kind.__module__.startswith("archipel") or kind in seen:
        return
    seen.add(kind)
    for name, field in _hints(kind).items():
        if not name.startswith("_"):
            yield f"attribute {kind.__name__}.{name}"
            yield from _offered(field, seen)
    for name, member in inspect.getmembers(kind):
        if name.startswith("_"):
            continue
        if isinstance(member, property):
            yield f"attribute {kind.__name__}.{name}"
        elif inspect.isfunction(member):
            yield from _signature(f"{kind.__name__}.{name}", member)
            yield from _offered(_hints(member).get("return"), seen)


def _hints(annotated) -> dict[str, object]:
    try:
        return typing.get_type_hints(annotated)
    except NameError:
        # It names a class that is imported lazily.
        return dict(annotated.__annotations__)


def _signature(name: str, function) -> Iterator[str]:
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    yield f"def {name} needs ({', '.join(p.name for p in parameters if p.default is p.empty)})"
    for place, each in enumerate(parameters):
        default = getattr(each.default, "__name__", None) or repr(each.default)
        if each.default is not each.empty:
            position = "" if each.kind == each.KEYWORD_ONLY else f" at {place}"
            yield f"def {name} takes {each.name}={default}{position}"


def _commands(command, name: str = "archipel") -> Iterator[str]:
    needed = [each.opts[0].lower() for each in command.params if each.required]
    yield f"command {name} needs ({', '.join(needed)})"
    for each in command.params:
        options = [word for word in (*each.opts, *each.secondary_opts) if word.startswith("-")]
        yield from (f"command {name} takes {option}" for option in options)
    for word, below in getattr(command, "commands", {}).items():
        yield from _commands(below, f"{name} {word}")


def _routes(network) -> Iterator[str]:
    server = create_app(network)
    for rule in server.url_map.iter_rules():
        path = re.sub("<[^>]*>", "*", rule.rule)
        yield from (f"route {path} {method}" for method in rule.methods - {"HEAD", "OPTIONS"})
    for path, methods in server.test_client().get("/api/v1/openapi.json").json["paths"].items():
        for method, operation in methods.items():
            names = [each["name"] for each in operation.get("parameters", ())]
            for body in operation.get("requestBody", {}).get("content", {}).values():
                names += body.get("schema", {}).get("properties", ())
            yield from (f"api {path} {method.upper()} takes {name}" for name in names)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, archipel.open(Path(folder)) as empty:
        empty.directory.create()
        print(*promises(empty), sep="\n")
