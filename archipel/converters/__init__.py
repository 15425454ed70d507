"""Reads files into concepts and records, and converts them to RDF or VRA Core 4 XML.

Each format has a package: `mab/`, `marc/`, `rdf/`, `vra/`, `vra3/`, `lido/`, `tagged/`, `tables/`
and `mappings/`. `registry` picks a file's reader by its content, `standardising/` tidies records,
`linker` resolves links, and `conversion` runs these steps for `archipel convert`.
"""
