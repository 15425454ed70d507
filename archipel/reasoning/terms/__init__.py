"""Maps an archive's terms and own concepts to the concepts of the base vocabularies.

`matcher` proposes the mappings, and `senses` weighs the evidence for and against each.
"""
