"""Each job's processor time, as a share of the time that an earlier commit takes for it.

Both sides are byte-compiled, and run in turn as whole processes. Each figure is the least of the rounds, which a busy
machine disturbs least. No text is repeated, as repeated trees would hit the caches and flatter the figures. For Linux.
"""

import argparse
import compileall
import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import NamedTuple

import treewright
from tests.benchmarks.speed import LAUNCHER
from tests.corpora import REPOSITORY, corpus, ptb_files, rrg_files, ud_files

# These read first, and print the time of the calls alone.
FROM_PYTHON = """
import gc, sys, time, treewright
trees = list(treewright.read(sys.argv[2]))
function = getattr(treewright, sys.argv[1])
report = treewright.Report()
gc.freeze()
start = time.process_time()
for tree in trees:
    function(tree, report=report)
print(time.process_time() - start)
"""
COMPONENT = """
import gc, sys, time, spacy, treewright
from treewright.adapters.spacy import doc_from_sentences
nlp = spacy.blank("xx")
component = nlp.add_pipe(sys.argv[1])
sentences = list(treewright.read(sys.argv[2]))[::3]
docs = [doc_from_sentences(nlp.vocab, sentences[at : at + 5]) for at in range(0, len(sentences), 5)]
for doc in docs:
    doc.user_data.clear()  # As a parser gives it.
gc.freeze()
start = time.process_time()
for doc in docs:
    component(doc)
print(time.process_time() - start)
"""


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def command(*arguments):
    return ["-m", "treewright", *arguments, "--quiet", "-o", os.devnull]


def jobs(folder):
    ptb = folder / "in.ptb"
    rrg = folder / "in.discbracket"
    conllu = folder / "in.conllu"
    lifted = folder / "lifted.conllu"
    treewright.write(treewright.read([*ptb_files(), corpus("gum-ud/train.ptb.xz")]), ptb)
    treewright.write(treewright.read(rrg_files()), rrg)
    conllu.write_bytes(b"".join(path.read_bytes() for path in ud_files()))
    treewright.commands.projectivize(conllu, lifted)
    return {
        "convert --to conllu": command("convert", ptb, "--to", "conllu"),
        "convert --relations ud": command("convert", ptb, "--to", "conllu", "--relations", "ud"),
        "to_sentence": ["-c", FROM_PYTHON, "to_sentence", ptb],
        "mark_heads": ["-c", FROM_PYTHON, "mark_heads", ptb],
        "projectivize": command("projectivize", conllu),
        "deprojectivize": command("deprojectivize", lifted),
        "heads": command("heads", ptb),
        "rrg": command("rrg", rrg),
        "stats": command("stats", conllu),
        "treewright_projectivize": ["-c", COMPONENT, "treewright_projectivize", conllu],
        "treewright_deprojectivize": ["-c", COMPONENT, "treewright_deprojectivize", lifted],
        "treewright_heads": ["-c", COMPONENT, "treewright_heads", conllu],
    }


def measure(arguments, source):
    launcher = [sys.executable, "-S", "-c", LAUNCHER, sys.executable, *map(str, arguments)]
    environment = {**os.environ, "PYTHONPATH": str(source)}
    done = subprocess.run(launcher, capture_output=True, text=True, check=True, env=environment)
    *own_time, status, _, megabytes, seconds = done.stdout.split()
    assert int(status) == 0, done.stderr
    return Usage(float(own_time[0] if own_time else seconds), float(megabytes))


def source_of(commit, folder):
    archive = subprocess.check_output(["git", "archive", commit, "src"], cwd=REPOSITORY)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder / "src"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="JOB", help="the jobs to measure; by default, all")
    parser.add_argument("--commit", default="6e0da9f")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        sources = [REPOSITORY / "src", source_of(options.commit, Path(name))]
        for source in sources:
            compileall.compile_dir(source, quiet=1)
        known = jobs(Path(name))
        print("| Job | Now | Then | Share | Peak now | Peak then |\n|---|---|---|---|---|---|")
        for job in options.names or known:
            rounds = [[measure(known[job], source) for source in sources] for _ in range(options.rounds)]
            now, then = (min(usages) for usages in zip(*rounds))
            times = f"{now.seconds:.2f} s | {then.seconds:.2f} s | {now.seconds / then.seconds:.2f}"
            print(f"| `{job}` | {times} | {now.megabytes:.0f} MB | {then.megabytes:.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
