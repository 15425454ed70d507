"""The vocabulary's terms in a running text. They are found when it is shown, and never stored."""

from archipel.queries.glossary.phrases import Glossary, Meaning, Term, glossary

__all__ = ["Glossary", "Meaning", "Term", "glossary"]
