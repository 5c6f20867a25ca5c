"""MkDocs hooks, which make a sound site of pages that are written for GitHub, and docstrings for ``help()``."""

import re
from pathlib import Path

import griffe
from mkdocs.structure.files import File


def on_files(files, config):
    """The README is the home page."""
    project = Path(config.config_file_path).parent
    readme = (project / "README.md").read_text(encoding="utf-8")
    files.append(File.generated(config, "index.md", content=readme.replace("](docs/", "](")))
    files.append(File.generated(config, "LICENSE", content=(project / "LICENSE").read_bytes()))
    return files


def on_page_markdown(markdown, **_):
    """In a table, GitHub needs a backslash before a bar in code. MkDocs would show that backslash."""

    def unescaped(row):
        return re.sub(r"`[^`]*`", lambda code: code[0].replace(r"\|", "|"), row[0])

    return re.sub(r"^\|.*", unescaped, markdown, flags=re.MULTILINE)


class ForReaders(griffe.Extension):
    def on_instance(self, *, obj, **_):
        """Make code blocks of doctests, which Markdown would take for quotations."""
        if obj.docstring:
            obj.docstring.value = re.sub(r"(?m)^>>> .*(?:\n.+)*", r"```pycon\n\g<0>\n```", obj.docstring.value)

    def on_class(self, *, cls, **_):
        """Leave out special methods, and the attributes that only their class's docstring describes."""
        for name, member in list(cls.members.items()):
            if name != "__init__" and not member.docstring and (member.is_special or member.is_attribute):
                del cls.members[name]

    def on_function(self, *, func, **_):
        """Do not list the commands' shared keywords again under each one. Their package's docstring describes them."""
        for section in list(func.docstring.parsed) if func.docstring else ():
            if section.kind is griffe.DocstringSectionKind.parameters:
                section.value = [parameter for parameter in section.value if parameter.description]
                if not section.value:
                    func.docstring.parsed.remove(section)
