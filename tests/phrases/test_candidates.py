"""The candidates are found with tables. These tests hold them to their definition, span by span."""

from hypothesis import given

from tests.helpers import head_lists, sentence
from treewright.phrases._candidates import SUBTREE, find_candidates
from treewright.phrases._parse import MOST_WORDS, Parse, Subtrees, short_parts


def candidates_of(heads):
    parse = Parse.of(sentence(heads))
    return parse, find_candidates(Subtrees(parse))


def depth(parse, word):
    return 0 if parse.heads[word] < 0 else 1 + depth(parse, parse.heads[word])


def head_of(parse, span):
    return min(span, key=lambda word: depth(parse, word))


def faults(parse, span):
    roots = [word for word in span if parse.heads[word] not in span]
    with_dependents_outside = {head for word, head in enumerate(parse.heads) if head in span and word not in span}
    return len(roots) - 1 + len(with_dependents_outside - {head_of(parse, span)})


@given(head_lists())
def test_a_candidate_is_the_sentence_or_a_span_with_at_most_one_fault(heads):
    parse, candidates = candidates_of(heads)
    size = len(heads)
    spans = [range(start, end) for start in range(size) for end in range(start + 1, size + 1)]
    expected = [(span.start, span.stop) for span in spans if faults(parse, span) <= 1 or len(span) == size]
    assert candidates.spans() == expected


@given(head_lists())
def test_landmarks_are_the_head_and_its_dependents_around_the_edges(heads):
    parse, candidates = candidates_of(heads)
    none = len(heads)
    for first, last, *landmarks in candidates.landmarks.tolist():
        head = head_of(parse, range(first, last + 1))
        dependents = [word for word, above in enumerate(parse.heads) if above == head]
        assert landmarks == [
            head,
            min((word for word in dependents if first <= word < head), default=none),
            max((word for word in dependents if head < word <= last), default=none),
            max((word for word in dependents if word < first), default=none),
            min((word for word in dependents if word > last), default=none),
        ]


def test_a_word_with_all_its_dependents_is_a_subtree():
    _, candidates = candidates_of([2, 3, 0, 3])
    assert [span for span, fit in zip(candidates.spans(), candidates.fits) if fit == SUBTREE] == [(0, 2), (0, 4)]


def test_a_long_sentence_is_cut_where_the_fewest_arcs_pass():
    first = 2 * MOST_WORDS // 3
    heads = [0, *[1] * (first - 1), 1, *[first + 1] * (first - 1)]
    assert [len(part.forms) for part in short_parts(Parse.of(sentence(heads)))] == [first, first]
