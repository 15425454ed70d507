"""Keys under which labels are equal but for case, inflection, word order and qualifier."""

import re

_QUALIFIER = re.compile(r"(?<=\S)\s*(?:\s\(([^()]*)\)|\s<([^<>]*)>|\s\[([^\[\]]*)\])\s*$")


def without_qualifier(text: str) -> str:
    """The label less the brackets at its end.

    >>> without_qualifier("paintings (visual works)"), without_qualifier("(untitled)")
    ('paintings', '(untitled)')
    """
    found = _QUALIFIER.search(text) if text.rstrip().endswith((")", ">", "]")) else None
    return text[: found.start()] if found else text
