"""Finds the vocabulary's terms in running text, when the text is shown. Nothing is stored."""

from archipel.queries.glossary.phrases import Glossary, Meaning, Term, glossary

__all__ = ["Glossary", "Meaning", "Term", "glossary"]
