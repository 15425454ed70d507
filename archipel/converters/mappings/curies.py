"""Expands the CURIEs of a file, and shortens IRIs to CURIEs with a prefix map of its own."""

import re
from collections.abc import Mapping

from archipel.converters.mappings.slots import BUILT_IN
from archipel.converters.mappings.values import BrokenRowError
from archipel.ontology.terms import is_iri

# These have no // after the colon, so only their name tells them from an undeclared prefix.
_SCHEMES = ("urn", "tag", "mailto", "info")
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9]+")
_UP_TO_LAST_NON_ASCII = re.compile(r".*[^\x00-\x7f]")
_VAGUE = {"concept", "concepts", "descriptor", "id", "www", "org", "com", "net", "owl", "rdf"}


def expand(text: str, prefixes: Mapping[str, str]) -> str:
    """Returns the IRI that a CURIE stands for. An IRI is returned as it is."""
    prefix, colon, local = text.partition(":")
    if text.startswith("<") and text.endswith(">"):
        iri = text[1:-1]
    elif not colon:
        raise BrokenRowError(f"{text!r} is neither a CURIE nor an IRI")
    elif local.startswith("//"):
        iri = text
    elif prefix in prefixes:
        iri = prefixes[prefix] + local
    elif prefix.lower() in _SCHEMES:
        iri = text
    else:
        raise BrokenRowError(f"the prefix {prefix!r} is not in the curie_map")
    if not is_iri(iri):
        raise BrokenRowError(f"{iri!r} is not a valid IRI")
    return iri


def is_built_in(text: str) -> bool:
    return text.partition(":")[0] in BUILT_IN and is_iri(text)


class CurieMap:
    """Shortens IRIs, and names a prefix for each namespace that it meets."""

    def __init__(self) -> None:
        self.used: dict[str, str] = {}
        self._names = {namespace: name for name, namespace in BUILT_IN.items()}
        self._taken = dict.fromkeys((*BUILT_IN, *_SCHEMES, "http", "https"), 1)

    def shorten(self, iri: str) -> str:
        cut = max(iri.rstrip("/#").rfind(mark) for mark in "/#:") + 1
        # Validators take only ASCII after the colon, so the rest goes into the namespace.
        if beyond_ascii := _UP_TO_LAST_NON_ASCII.match(iri, cut):
            cut = beyond_ascii.end()
        namespace = iri[:cut]
        if namespace not in self._names:
            self._names[namespace] = self._new_name(namespace)
        name = self._names[namespace]
        self.used[name] = namespace
        return f"{name}:{iri[cut:]}"

    def _new_name(self, namespace: str) -> str:
        words = [word.lower() for word in _WORD.findall(re.sub(r"%..", " ", namespace))[1:]]
        word = next((word for word in reversed(words) if word not in _VAGUE), "ns")
        count = self._taken[word] = self._taken.get(word, 0) + 1
        return word if count == 1 else f"{word}_{count}"
