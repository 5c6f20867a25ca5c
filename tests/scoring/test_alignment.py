"""Scores of sentences with other tokens and sentence breaks than the gold standard's."""

import gc
import io
import lzma
import random

import pytest
from udtools import udeval

from tests.corpora import corpus, find_pipeline, lacking
from tests.helpers import conll, run, scrambled
from treewright import Report, Sentence, TreewrightError, TreewrightWarning, compare, loads, read

METRICS = {"tokens": "Tokens", "sentences": "Sentences", "words": "Words", "uas": "UAS", "las": "LAS"}


def check_against_udeval(gold, system):
    """Both are CoNLL-U text. The figures are returned."""
    ours = compare(loads(gold, "conllu"), loads(system, "conllu"))
    theirs = udeval.evaluate(*(udeval.load_conllu(io.StringIO(text), "text", {}) for text in (gold, system)))
    for key, metric in METRICS.items():
        figures = ours["alignment"][key]
        score = theirs[metric]
        assert [figures["gold"], figures["system"], figures["matched"]] == [
            score.gold_total,
            score.system_total,
            score.correct,
        ], metric
        for share in ("precision", "recall", "f1"):
            assert f"{figures[share]:.2f}" == f"{100 * getattr(score, share):.2f}", (metric, share)
    assert (ours["uas"], ours["las"]) == pytest.approx((100 * theirs["UAS"].f1, 100 * theirs["LAS"].f1))
    return ours


def cut(sequence, longest, chance):
    """The sequence in pieces of random lengths."""
    start = 0
    while start < len(sequence):
        end = start + chance.randint(1, longest)
        yield sequence[start:end]
        start = end


def random_analysis(text, chance):
    """CoNLL-U for the text with random tokens, multiword tokens, sentence breaks and arcs."""
    sentences = []
    for tokens in cut(list(cut(text, 3, chance)), 5, chance):
        words_of_tokens = [random_words(token, chance) for token in tokens]
        heads = scrambled(sum(map(len, words_of_tokens)), chance)
        rows = []
        number = 0
        for token, words in zip(tokens, words_of_tokens):
            if len(words) > 1:
                rows.append(f"{number + 1}-{number + len(words)} {token} _ _")
            for word in words:
                rows.append(f"{number + 1} {word} {heads[number]} {chance.choice(['obl', 'obl:tmod', 'obj'])}")
                number += 1
        sentences.append(conll(*rows))
    return "".join(sentences)


def random_words(token, chance):
    """Mostly the token itself. Else it is a multiword token, whose words need not spell it."""
    if chance.random() < 0.7:
        return [token]
    return [*cut(token, 2, chance), chance.choice("aAb")]


@pytest.mark.parametrize("alphabet", ["ab", "aAb", "a\\/*", "a'\"`({"])
def test_random_analyses_of_one_text_get_udevals_figures(alphabet):
    for seed in range(100):
        chance = random.Random(seed)
        text = "".join(chance.choices(alphabet, k=chance.randint(1, 60)))
        try:
            check_against_udeval(random_analysis(text, chance), random_analysis(text, chance))
        except AssertionError as error:
            raise AssertionError(f"seed {seed}") from error


def retokenized(sentences, chance):
    """CoNLL-U in which some words are split, some multiword tokens fused, and some sentences joined or cut."""
    tokens = []  # Each is a form and its words. A word is its key, form, head's key and relation.
    ends = set()
    for number, one in enumerate(sentences):
        ranges = {}
        for line in one.splitlines():
            cells = line.split("\t")
            if "-" in cells[0] and not line.startswith("#"):
                first, last = map(int, cells[0].split("-"))
                tokens.append((cells[1], []))
                ranges = range(first, last + 1)
            elif cells[0].isdecimal():
                if int(cells[0]) not in ranges:
                    tokens.append((cells[1], []))
                tokens[-1][1].append(((number, cells[0]), cells[1], (number, cells[6]), cells[7]))
        if chance.random() < 0.8:
            ends.add(len(tokens))
    output = []
    pending = []
    for count, (form, words) in enumerate(tokens, 1):
        key, _, head, relation = words[0]
        if chance.random() > 0.1 or len(form) < 2 or " " in form:
            pending.append((form, words))
        elif len(words) > 1:
            pending.append((form, [(key, form, head, relation)]))
        else:
            pending.append((form[0], [(key, form[0], head, relation)]))
            pending.append((form[1:], [((key, "rest"), form[1:], key, "goeswith")]))
        if count in ends or count == len(tokens) or chance.random() < 0.02:
            output.append(sentence_text(pending))
            pending = []
    return "".join(output)


def sentence_text(tokens):
    """Words whose heads are in another sentence hang from the first of them, which is the root."""
    words = [word for _, words in tokens for word in words]
    numbers = {key: number for number, (key, *_) in enumerate(words, 1)}
    root = next(key for key, _, head, _ in words if head not in numbers)
    rows = []
    for form, words in tokens:
        if len(words) > 1:
            rows.append(f"{numbers[words[0][0]]}-{numbers[words[-1][0]]}\t{form}" + "\t_" * 8)
        for key, word, head, relation in words:
            head_number = 0 if key == root else numbers.get(head, numbers[root])
            rows.append(f"{numbers[key]}\t{word}\t_\t_\t_\t_\t{head_number}\t{relation}\t_\t_")
    return "\n".join(rows) + "\n\n"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["de_gsd", "en_ewt", "fi_tdt"])
def test_retokenized_treebanks_get_udevals_figures(name):
    gold = corpus(f"ud/{name}-ud-dev.conllu").read_text(encoding="utf-8")
    system = retokenized(gold.strip().split("\n\n"), random.Random(name))
    figures = check_against_udeval(gold, system)["alignment"]
    assert all(30 < figures[key]["f1"] < 100 for key in METRICS)


@pytest.mark.slow
def test_a_parse_of_raw_text_gets_udevals_figures():
    pipeline = find_pipeline("en_core_web_sm") or lacking("en_core_web_sm is not installed")
    gold = corpus("ewt/dev.conllu.xz")
    texts = [one.metadata["text"] for one in read(gold)]
    paragraphs = [" ".join(texts[start : start + 8]) for start in range(0, len(texts), 8)]
    parsed = run("parse", "--text", "--model", pipeline, "--relations", "ud", stdin="\n\n".join(paragraphs)).out
    figures = check_against_udeval(lzma.decompress(gold.read_bytes()).decode(), parsed)["alignment"]
    assert all(50 < figures[key]["f1"] < 100 for key in METRICS)


def matched(gold, system, **options):
    figures = compare(loads(gold, "conllu"), loads(system, "conllu"), **options)["alignment"]
    return {key: figures[key]["matched"] for key in METRICS}


def test_the_same_words_are_scored_even_if_only_one_side_has_the_multiword_token():
    words = ["1 zu 3 case", "2 dem 3 det", "3 Hafen 0 root"]
    found = matched(conll("1-2 zum _ _", *words), conll(*words))
    assert found == {"tokens": 1, "sentences": 1, "words": 3, "uas": 3, "las": 3}


def test_escapes_do_not_count_as_other_text_where_the_tokens_differ():
    gold = conll("1 -LCB- 2 punct", r"2 3\/4 0 root", "3 '' 2 punct")
    system = conll("1 { 2 punct", "2 3 0 root", "3 /4 2 nmod", '4 " 2 punct')
    assert matched(gold, system)["words"] == 2


def test_spaces_in_a_word_are_no_part_of_the_text():
    gold = conll("1 10_000 0 root", "2 t 1 nmod").replace("10_000", "10\u00a0000")
    assert matched(gold, conll("1 10 0 root", "2 000 1 flat", "3 t 1 nmod"))["words"] == 1


def test_punctuation_without_a_counterpart_is_left_out_by_its_own_relation():
    gold = conll("1 go 0 root", "2 ?! 1 punct")
    system = conll("1 go 0 root", "2 ? 1 punct", "3 ! 1 punct")
    assert compare(loads(gold), loads(system), no_punctuation=True)["las"] == 100


def test_other_text_is_refused_at_its_first_place():
    gold = conll("1 ab 0 root") + conll("1 cd 0 root", "2 ef 1 obj", "3 gh 1 obj")
    system = conll("1 a 0 root", "2 bc 1 obj") + conll("1 d 0 root", "2 eX 1 obj", "3 gY 1 obj")
    with pytest.raises(
        TreewrightError, match=r"line 4: .*word 2 of item 2 is 'eX', but in the gold \(line:3\) it is 'ef'"
    ):
        compare(loads(gold), loads(system))


def test_a_bad_sentence_is_left_out_where_both_sides_break():
    gold = conll("1 a 0 root") + conll("1 bc 0 root")
    with pytest.warns(TreewrightWarning):
        system = loads(conll("1 a 9 root") + conll("1 b 0 root") + conll("1 c 0 root"), on_error="keep")
    report = Report()
    assert compare(loads(gold), system, report=report)["alignment"]["sentences"]["system"] == 2
    assert report == {"pairs left out, as one of the two is bad": 1}


def test_a_bad_sentence_in_the_middle_of_a_gold_one_is_refused():
    with pytest.warns(TreewrightWarning):
        system = loads(conll("1 a 0 root") + conll("1 b 9 root"), on_error="keep")
    with pytest.raises(TreewrightError, match="item 2 is bad, and it cannot be left out"):
        compare(loads(conll("1 a 0 root", "2 b 1 obj")), system)


def test_memory_stays_flat_even_if_no_two_sentences_end_together():
    held = []

    def sentences(lengths):
        for number, length in enumerate(lengths):
            if number in (10, 990):
                held.append(sum(isinstance(one, Sentence) for one in gc.get_objects()))
            yield Sentence.from_governors([None, *range(length)], ["w"] * length)

    gc.collect()
    figures = compare(sentences([2] * 1000), sentences([1, *[2] * 999, 1]))
    assert figures["alignment"]["sentences"]["matched"] == 0
    assert max(held) - min(held) < 10
