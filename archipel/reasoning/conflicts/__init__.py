"""Applies conflict rules, which settle the values that sources disagree on. Needs no store.

`resolution` applies rules, `syntax` reads and writes them, and `validation` refuses harmful ones.
"""
