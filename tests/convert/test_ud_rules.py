"""The examples with which the UD rules are stated. Each names the rule that must give its arcs, and not the model."""

import re

import pytest

from tests.helpers import penn
from treewright import Report, to_sentence

# Each case has three lines: the rule, the tree with its words as word/TAG, and the arcs.
CASES = """
date
(NP Oct./NNP 12/CD ,/, 1989/CD)
nmod:unmarked(12, Oct.) nmod:unmarked(12, 1989)

date
(NP 9/CD a.m./NN)
nmod:unmarked(9, a.m.)

amount
(QP $/$ 3/CD million/CD)
compound(million, 3) nummod($, million)

amount
(QP two/CD point/NN five/CD)
flat(two, point) flat(two, five)

amount
(QP at/IN least/JJS 60/CD)
nmod(60, least) case(least, at)

amount
(NP about/IN 4/CD %/NN)
advmod(4, about) nummod(%, 4)

range
(QP 10/CD to/TO 15/CD)
nmod(10, 15) case(15, to)

label
(NP room/NN 4B/NN)
flat(room, 4B)

small-clause
(VP want/VBP (S (NP the/DT crew/NN) (VP to/TO (VP rest/VB))))
obj(want, crew) xcomp(want, rest)

subject
(S (S (VP rowing/VBG)) (VP is/VBZ (ADJP hard/JJ)))
csubj(hard, rowing)

adjunct
(S (SBAR if/IN (S (NP it/PRP) (VP clears/VBZ))) ,/, (NP we/PRP) (VP sail/VBP))
advcl(sail, clears)

quotation
(S (S (NP we/PRP) (VP sank/VBD)) ,/, (NP she/PRP) (VP said/VBD))
ccomp(said, sank)

copula
(SINV (VP attached/VBN) (VP is/VBZ) (NP a/DT list/NN))
aux:pass(attached, is)

copula
(SINV (ADVP here/RB) (VP is/VBZ) (NP the/DT list/NN))
cop(here, is)

copula
(SBARQ (WHNP what/WP) (SQ is/VBZ (NP it/PRP)))
cop(what, is)

coordination
(NP both/DT cod/NN and/CC hake/NN)
cc:preconj(cod, both) conj(cod, hake) cc(hake, and)

coordination
(NP the/DT oil/NN and/CC gas/NN tankers/NNS)
conj(oil, gas)

coordination
(NP the/DT Navy/NNP and/CC Coast/NNP Guard/NNP)
conj(Navy, Guard)

coordination
(VP (VP came/VBD) ,/, (VP saw/VBD) ,/, (VP left/VBD))
conj(came, saw) conj(came, left)

coordination
(NP (NP cod/NN) ,/, (NP hake/NN) ,/, etc./FW)
conj(cod, hake) conj(cod, etc.)

coordination
(NP owner/NN //SYM baker/NN)
conj(owner, baker) cc(baker, /)

coordination
(NP (NP cod/NN) (PP rather/RB than/IN (NP hake/NN)))
conj(cod, hake) cc(hake, rather)

split-word
(ADVP over/GW board/RB)
goeswith(over, board)

parataxis
(S (S (NP you/PRP) (VP know/VBP)) ,/, (S (NP we/PRP) (VP sank/VBD)))
parataxis(sank, know)

list
(FRAG (NP Ann/NNP Lee/NNP) (NP Phone/NN) :/: (NP 555-0100/CD))
list(Ann, Phone) appos(Phone, 555-0100)

function:PRD
(VP seems/VBZ (ADJP-PRD calm/JJ))
xcomp(seems, calm)

function:none
(S (NP-SBJ we/PRP) (VP sold/VBD (NP Ann/NNP) (NP cod/NN)))
iobj(sold, Ann) obj(sold, cod)

gapping
(S (S (NP-SBJ=1 gulls/NNS) (VP eat/VBP (NP=2 cod/NN))) and/CC (S (NP-SBJ=1 terns/NNS) (NP=2 shrimp/NN)))
orphan(terns, shrimp)

modifier
(ADJP very/RB proud/JJ (PP of/IN (NP Ann/NNP)))
advmod(proud, very) obl(proud, Ann)

modifier
(ADVP (NP two/CD days/NNS) ago/IN)
obl:unmarked(ago, days)

name
(NP Vice/NNP President/NNP Ann/NNP Lee/NNP Jr./NNP)
nmod:desc(Ann, President) flat(Ann, Lee) nmod:desc(Ann, Jr.)

name
(NP Tidewell/NNP Research/NNP Inc./NNP)
compound(Research, Tidewell) nmod:desc(Research, Inc.)

name
(NP A/NN +/SYM)
flat(A, +)

determiner
(NP all/PDT the/DT boats/NNS)
det:predet(boats, all) det(boats, the)

possessive
(NP (NP Ann/NNP 's/POS) boat/NN)
nmod:poss(boat, Ann) case(Ann, 's)

postmodifier
(NP Salem/NNP ,/, Oregon/NNP)
nmod:unmarked(Salem, Oregon)

postmodifier
(NP (NP Ann/NNP) ,/, (NP our/PRP$ skipper/NN))
appos(Ann, skipper)

collocation
(NP stock/NN market/NN crash/NN)
compound(market, stock)

premodifier
(NP two/CD old/JJ fishing/NN boats/NNS)
nummod(boats, two) amod(boats, old) compound(boats, fishing)

preposition
(PP after/IN (S (VP eating/VBG)))
mark(eating, after)

complementizer
(SBAR even/RB if/IN (S (NP we/PRP) (VP sink/VBP)))
mark(sink, if)

repair
(S (EDITED (NP she/PRP)) (NP we/PRP) (VP sank/VBD))
reparandum(we, she)

repair
(NP th-/UH the/DT boat/NN)
reparandum(the, th-)

aside
(INTJ hello/UH ,/, (NP Ann/NNP))
vocative(hello, Ann)

particle
(VP cast/VB (PRT off/RP))
compound:prt(cast, off)

existential
(S (NP there/EX) (VP is/VBZ (NP fog/NN)))
nsubj(is, fog)

complement
(VP help/VB (VP row/VB))
xcomp(help, row)

complement
(VP waited/VBD (NP two/CD hours/NNS))
obl:unmarked(waited, hours)

extraposition
(S (NP it/PRP) (VP seems/VBZ (ADJP clear/JJ) (SBAR that/IN (S (NP we/PRP) (VP won/VBD)))))
expl(seems, it) csubj(seems, won)

wh-phrase
(VP know/VBP (SBAR (WHNP what/WP) (S (VP sank/VBD))))
nsubj(sank, what)

free-relative
(VP ate/VBD (SBAR (WHNP what/WP) (S (VP sank/VBD))))
acl:relcl(what, sank)

gap
(SBARQ (WHNP what/WP) (SQ did/VBD (NP you/PRP) (VP want/VB (S (VP to/TO (VP sell/VB))))))
obj(sell, what)
"""


def arcs_by_rule(rule, text):
    tree = penn(re.sub(r"([^\s()]+)/([^\s()]+)", r"(\2 \1)", text))
    sentence = to_sentence(tree, relations="ud", explain=True, report=Report())
    words = [word for word in sentence.words if f"Rule={rule}" in word.misc.split("|")]
    return {f"{word.role}({sentence[word.govr].form}, {word.form})" for word in words}


@pytest.mark.parametrize(("rule", "tree", "arcs"), [case.splitlines() for case in CASES.strip().split("\n\n")])
def test_a_rule_gives_the_arcs_of_its_example(rule, tree, arcs):
    assert arcs_by_rule(rule, tree) >= set(re.findall(r"\S+\(\S+ \S+\)", arcs))
