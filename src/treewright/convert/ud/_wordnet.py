"""Making the lexicon from the database files of WordNet 3.0.

    python -m treewright.convert.ud._wordnet /usr/share/wordnet

The lexicon keeps each word's spelling, frequency and commonest supersense, the irregular forms, given names, and
nouns of two words. The same files always give the same bytes.
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from treewright._learning import write_model
from treewright.convert.ud._lexicon import LEXICON_PATH

# The digits that stand for each part of speech in a sense key.
_SENSE_TYPES = {"noun": "1", "verb": "2", "adj": "35", "adv": "4"}
# WordNet's lexicographer files for nouns and verbs, by their numbers from 3. They serve as supersenses.
_LEXICOGRAPHER_FILES = """top act animal artifact attribute body cognition communication event feeling food group
    location motive object person phenomenon plant possession process quantity relation shape state substance time
    body change cognition communication competition consumption contact creation emotion motion perception
    possession social stative weather"""
_SUPERSENSES = dict(enumerate(_LEXICOGRAPHER_FILES.split(), 3))


class _Sense(NamedTuple):
    """What identifies one sense of a word, within a part of speech."""

    word: str
    file_number: int
    sense_number: int


class _Synset(NamedTuple):
    file_number: int
    sense_numbers: dict[str, int]  # For each spelling, the number that tells its senses in that file apart.
    is_instance: bool  # It names an individual, such as one person or one city.

    @property
    def supersense(self) -> str:
        return _SUPERSENSES.get(self.file_number, "modifier")


def make_lexicon(folder: Path) -> dict[str, Any]:
    """Make the lexicon's data from a folder of WordNet's database files."""
    data: dict[str, Any] = {"source": "From WordNet 3.0, Copyright 2006 by Princeton University: see WORDNET-LICENSE."}
    for part_of_speech in _SENSE_TYPES:
        data[part_of_speech] = _word_list(folder, part_of_speech)
    nouns = _synsets(folder / "data.noun").values()
    data["given_names"] = " ".join(_given_names(nouns))
    data["collocations"] = " ".join(_collocations(nouns))
    return data


def _word_list(folder: Path, part_of_speech: str) -> dict[str, Any]:
    """Make the arguments of the `WordList` for one part of speech."""
    synsets = _synsets(folder / f"data.{part_of_speech}")
    sense_counts = _sense_counts(folder / "cntlist.rev", _SENSE_TYPES[part_of_speech])
    classes: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for lower, _, number_of_senses, *rest in _records(folder / f"index.{part_of_speech}"):
        if not lower.isalpha():
            continue
        for offset in rest[-int(number_of_senses) :]:  # The commonest sense comes first.
            synset = synsets[offset]
            for spelling, sense_number in synset.sense_numbers.items():
                if spelling.lower() == lower:
                    classes.setdefault(spelling, synset.supersense)
                    counts[spelling] += sense_counts[_Sense(lower, synset.file_number, sense_number)]
    members = defaultdict(list)
    for spelling, name in sorted(classes.items()):
        members[name].append(spelling)
    irregular = _records(folder / f"{part_of_speech}.exc")
    return {
        "classes": {name: " ".join(words) for name, words in members.items()},
        "counts": {spelling: count for spelling, count in counts.items() if count},
        "irregular": {form: lemmas for form, *lemmas in irregular if form.isalpha()},
    }


def _given_names(nouns: Iterable[_Synset]) -> list[str]:
    """Collect the first words of the full names of people."""
    names: set[str] = set()
    for synset in nouns:
        if synset.supersense == "person" and synset.is_instance:
            full_names = [spelling for spelling in synset.sense_numbers if "_" in spelling]
            names.update(name.partition("_")[0] for name in full_names)
    return sorted(name for name in names if name.isalpha() and name.istitle())


def _collocations(nouns: Iterable[_Synset]) -> list[str]:
    """Collect the nouns of two words, such as ``stock_market``, but not the many for people and species."""
    pairs: set[str] = set()
    for synset in nouns:
        if synset.supersense not in ("person", "animal", "plant"):
            pairs.update(word.lower() for word in synset.sense_numbers if re.fullmatch("[A-Za-z]+_[A-Za-z]+", word))
    return sorted(pairs)


def _records(path: Path) -> list[list[str]]:
    """Split each line of a file into its fields. The licence's lines, which are indented, are left out."""
    return [line.split() for line in path.read_text("utf-8").splitlines() if not line.startswith(" ")]


def _synsets(path: Path) -> dict[str, _Synset]:
    synsets = {}
    for offset, file_number, _, word_count, *rest in _records(path):
        fields = rest[: 2 * int(word_count, 16)]  # Each word is followed by its sense number.
        spellings = [re.sub(r"\(.*", "", word) for word in fields[::2]]  # Without the mark of "galore(ip)".
        numbers = [int(number, 16) for number in fields[1::2]]
        synsets[offset] = _Synset(int(file_number), dict(zip(spellings, numbers)), is_instance="@i" in rest)
    return synsets


def _sense_counts(path: Path, sense_types: str) -> Counter[_Sense]:
    counts: Counter[_Sense] = Counter()
    for key, _, count in _records(path):
        word, sense_type, file_number, sense_number, *_ = re.split("[%:]", key)
        if sense_type in sense_types:
            counts[_Sense(word, int(file_number), int(sense_number))] += int(count)
    return counts


def main(folder: str, path: str = LEXICON_PATH) -> None:
    write_model(make_lexicon(Path(folder)), path)


if __name__ == "__main__":
    main(*sys.argv[1:])
