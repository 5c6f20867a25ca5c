"""What the learned models share: a linear classifier, the perceptron that learns it, and the way they are stored."""

from treewright._learning._classifier import Classifier
from treewright._learning._perceptron import Example, learn_weights
from treewright._learning._storage import read_model, write_model

__all__ = ["Classifier", "Example", "learn_weights", "read_model", "write_model"]
