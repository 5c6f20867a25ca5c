"""``python -m treewright`` runs the command."""

from treewright.cli import main

if __name__ == "__main__":
    main()
