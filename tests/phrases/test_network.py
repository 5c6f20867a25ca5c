import numpy as np
import pytest

from tests.helpers import sentence
from treewright.phrases._brackets import Label
from treewright.phrases._network import ForwardPass, batch_of
from treewright.phrases._parse import Parse
from treewright.phrases._prediction import Encoder, Inventory

INVENTORY = Inventory(
    ["word=w1", "word=w2", "distance=1"], ["dep"], [(), (Label("A"),), (Label("B"),)], [Label("x"), Label("y")], False
)
SENTENCES = [Encoder(INVENTORY)(Parse.of(sentence(heads))).inputs for heads in ([2, 0, 2, 3], [0, 1])]


def random_weights():
    rng = np.random.default_rng(0)
    return {name: 0.03 * rng.standard_normal(shape) for name, shape in INVENTORY.weight_shapes().items()}


@pytest.mark.parametrize("name", INVENTORY.weight_shapes())
def test_a_gradient_tells_how_the_loss_changes(name):
    inputs = batch_of(SENTENCES)

    def loss(weights):  # The right answer is always the first.
        guess = ForwardPass(weights, inputs)
        return -np.log(guess.label_probabilities()[:, 0]).sum() - np.log(guess.tag_probabilities()[:, 0]).sum()

    weights = random_weights()
    guess = ForwardPass(weights, inputs)
    gradient = guess.gradients(guess.label_probabilities() - [1, 0, 0], guess.tag_probabilities() - [1, 0], 1)[name]
    step = 1e-8 * np.random.default_rng(1).standard_normal(gradient.shape)
    change = loss(weights | {name: weights[name] + step}) - loss(weights)
    assert change / (gradient * step).sum() == pytest.approx(1, rel=0.01)


def test_sentences_in_one_batch_do_not_affect_each_other():
    weights = random_weights()
    alone = np.concatenate([ForwardPass(weights, inputs).label_probabilities() for inputs in SENTENCES])
    assert np.allclose(ForwardPass(weights, batch_of(SENTENCES)).label_probabilities(), alone)
