"""The tree model, the functions over it, and its own two text forms."""

from treewright.tree._access import getcat, getchildren, getparent, getword, getnld, getrole, getid, getsem, is_interior, is_leaf, is_governor, is_phrase, is_headed_phrase, is_unheaded_phrase, is_leaf_word, is_empty_leaf, is_unary, nodetype, head_index, head_child, child_index, left_dependents, right_dependents, expansion
from treewright.tree._builder import TreeBuilder
from treewright.tree._category import Category, atomset
from treewright.tree._compare import same_tree
from treewright.tree._edit import copy_tree, set_parents, delete_child, delete_nodes, eliminate_epsilons
from treewright.tree._node import Tree
from treewright.tree._order import is_discontinuous
from treewright.tree._printing import tree_string, print_tree
from treewright.tree._storage import iter_trees, load_trees, parse_trees, parse_tree, iter_tabular_trees, load_tabular_trees, save_trees, save_tabular_trees
from treewright.tree._walk import preorder, iter_nodes, textorder, nodes, iter_edges, edges, iter_subtrees, subtrees, subtree, paths, leaves, word_nodes, words, tagged_words, terminal_string, getroot, is_empty, is_efree_tree, is_unaryfree_tree, treetype, is_headed_tree, is_unheaded_tree, is_dependency_tree

__all__ = ['Category', 'Tree', 'TreeBuilder', 'atomset', 'child_index', 'copy_tree', 'delete_child', 'delete_nodes', 'edges', 'eliminate_epsilons', 'expansion', 'getcat', 'getchildren', 'getid', 'getnld', 'getparent', 'getrole', 'getroot', 'getsem', 'getword', 'head_child', 'head_index', 'is_dependency_tree', 'is_discontinuous', 'is_efree_tree', 'is_empty', 'is_empty_leaf', 'is_governor', 'is_headed_phrase', 'is_headed_tree', 'is_interior', 'is_leaf', 'is_leaf_word', 'is_phrase', 'is_unary', 'is_unaryfree_tree', 'is_unheaded_phrase', 'is_unheaded_tree', 'iter_edges', 'iter_nodes', 'iter_subtrees', 'iter_tabular_trees', 'iter_trees', 'leaves', 'left_dependents', 'load_tabular_trees', 'load_trees', 'nodes', 'nodetype', 'parse_tree', 'parse_trees', 'paths', 'preorder', 'print_tree', 'right_dependents', 'same_tree', 'save_tabular_trees', 'save_trees', 'set_parents', 'subtree', 'subtrees', 'tagged_words', 'terminal_string', 'textorder', 'tree_string', 'treetype', 'word_nodes', 'words']
