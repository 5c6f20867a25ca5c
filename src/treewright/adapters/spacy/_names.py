"""The token extensions under which a sentence's data is stored. Saved Docs hold these names."""

TREE, SENTENCE = "tw_stored_tree", "tw_stored_sentence"
