"""Whole processes, timed in turn beside their peers.

Sentences are repeated to about 40 MB. Trees are not, as they would hit the caches and flatter the figures.
Times are medians of wall-clock seconds, start-up included. "Best runs" compares each side's quickest, which a
busy machine disturbs least. Memory is the peak resident size. For Linux.
"""

import argparse
import compileall
import os
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import treewright
from tests.corpora import corpus, ptb_files, rrg_files, ud_files
from tests.helpers import scrambled, sentence

BIN = Path(sys.executable).parent
SIZE = 40_000_000

CONLLU_WITH_SPACY = """
import sys, conllu
from spacy.pipeline._parser_internals import nonproj
with open(sys.argv[1], encoding="utf-8") as source, open(sys.argv[2], "w", encoding="utf-8") as target:
    for tokens in conllu.parse_incr(source):
        words = [token for token in tokens if isinstance(token["id"], int)]
        heads = [word["head"] - 1 if word["head"] else at for at, word in enumerate(words)]
        heads, labels = nonproj.projectivize(heads, [word["deprel"] for word in words])
        for at, word in enumerate(words):
            word["head"], word["deprel"] = 0 if heads[at] == at else heads[at] + 1, labels[at]
        target.write(tokens.serialize())
"""
NLTK_READING = "import sys, nltk\nfor line in open(sys.argv[1], encoding='utf-8'): nltk.Tree.fromstring(line)"
NLTK_COPYING = """
import sys, nltk
with open(sys.argv[1], encoding="utf-8") as source, open(sys.argv[2], "w", encoding="utf-8") as target:
    for line in source:
        target.write(nltk.Tree.fromstring(line).pformat(margin=sys.maxsize) + "\\n")
"""
OUR_READING = "import sys, treewright\nfor tree in treewright.read(sys.argv[1]): pass"
# A child's peak counts the memory of the process that forked it, so a small one does the forking.
LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
seconds = time.perf_counter() - start
print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)
"""
ENTRY_POINT = """
import time, spacy
start = time.perf_counter()
import treewright.adapters.spacy._factories
print(1000 * (time.perf_counter() - start))
"""


def measure(command, status=0):
    launcher = [sys.executable, "-S", "-c", LAUNCHER, *map(str, command)]
    done = subprocess.run(launcher, capture_output=True, text=True, check=True)
    code, seconds, megabytes, _ = done.stdout.split()[-4:]
    assert int(code) == status, done.stderr
    return float(seconds), float(megabytes)


def compare(title, peer_name, ours, peer, rounds, out):
    def afresh(command):
        out.unlink(missing_ok=True)
        return measure(command)

    runs = [(afresh(ours), afresh(peer)) for _ in range(rounds)]
    (our_time, our_peak), (peer_time, _) = (map(statistics.median, zip(*side)) for side in zip(*runs))
    (our_best, _), (peer_best, _) = map(min, zip(*runs))
    times = f"{our_time:.2f} s | {peer_time:.2f} s | {peer_time / our_time:.1f} | {peer_best / our_best:.1f}"
    print(f"| {title} | {peer_name} | {times} | {our_peak:.0f} MB |", flush=True)


def repeated(path, data, size):
    with open(path, "wb") as file:
        for _ in range(max(1, round(size / len(data)))):
            file.write(data)
    return path


def ours(*arguments):
    return [BIN / "treewright", *arguments, "--quiet"]


def python(code, *arguments):
    return [sys.executable, "-c", code, *arguments]


def udapi(block, source, target):
    return [BIN / "udapy", "-q", "read.Conllu", f"files={source}", block, "write.Conllu", f"files={target}"]


def inputs(folder):
    conllu = repeated(folder / "in.conllu", b"".join(path.read_bytes() for path in ud_files()), SIZE)
    lifted, ptb, rrg = folder / "lifted.conllu", folder / "in.ptb", folder / "in.discbracket"
    measure(ours("projectivize", conllu, "-o", lifted))
    # One tree to a line, so that NLTK need not look for where a tree ends.
    treewright.write(treewright.read([*ptb_files(), corpus("gum-ud/train.ptb.xz")]), ptb)
    treewright.write(treewright.read(rrg_files()), rrg)
    return conllu, lifted, ptb, rrg


def peers(folder, conllu, lifted, ptb, rrg, rounds):
    out, long, lifted_by_udapi = folder / "out", folder / "long.conllu", folder / "udapi.conllu"
    treewright.write(sentence(scrambled(1000, random.Random(0))), long)
    measure(udapi("transform.Proj", conllu, lifted_by_udapi))
    lift, convert = ours("projectivize", conllu, "-o", out), ours("convert", "--to", "conllu", ptb, "-o", out)
    lower, copying = ours("deprojectivize", lifted, "-o", out), "NLTK's reading and writing alone"
    print(*(f"{path.name}: {path.stat().st_size / 1e6:.1f} MB" for path in (conllu, ptb, rrg)), sep="\n")
    print("| Job | Peer | Ours | Peer's | Times as fast | Best runs | Our peak |\n|---|---|---|---|---|---|---|")
    for row in [
        ("`projectivize`", "Udapi", lift, udapi("transform.Proj", conllu, out)),
        ("`projectivize`", "conllu with spaCy's `nonproj`", lift, python(CONLLU_WITH_SPACY, conllu, out)),
        ("`deprojectivize`", "Udapi", lower, udapi("transform.Deproj", lifted_by_udapi, out)),
        ("`stats`", "Udapi's lifting", ours("stats", conllu), udapi("transform.Proj", conllu, out)),
        ("`heads`", copying, ours("heads", ptb, "-o", out), python(NLTK_COPYING, ptb, out)),
        ("`rrg`", copying, ours("rrg", rrg, "-o", out), python(NLTK_COPYING, rrg, out)),
        ("Reading `ptb`", "`nltk.Tree.fromstring`", python(OUR_READING, ptb), python(NLTK_READING, ptb)),
        ("`convert --to conllu`", "NLTK's reading alone", convert, python(NLTK_READING, ptb)),
        (
            "Lifting a scrambled tree of 1,000 words",
            "spaCy's `nonproj`",
            ours("projectivize", long, "-o", out),
            python(CONLLU_WITH_SPACY, long, out),
        ),
        ("`projectivize --jobs 2`", "one job", [*lift, "--jobs", "2"], lift),
        ("`convert --to conllu --jobs 2`", "one job", [*convert, "--jobs", "2"], convert),
    ]:
        compare(*row, rounds, out)


def growth(folder, conllu, lifted, ptb, rrg):
    """Both inputs are repeated, so that the smaller is not mostly start-up."""
    print("\n| Job | Input | Time | Peak | Time at ten times the input | Peak |\n|---|---|---|---|---|---|")
    for job, path, size in [
        ("projectivize", conllu, SIZE),
        ("deprojectivize", lifted, SIZE),
        ("stats", conllu, SIZE),
        ("heads", ptb, SIZE / 4),
        ("convert --to conllu", ptb, SIZE / 4),
        ("rrg", rrg, SIZE / 8),
    ]:
        small = repeated(folder / f"small{path.suffix}", path.read_bytes(), size)
        large = repeated(folder / f"large{path.suffix}", small.read_bytes(), 10 * small.stat().st_size)
        output = [] if job == "stats" else ["-o", os.devnull]
        runs = ["{:.1f} s | {:.0f} MB".format(*measure(ours(*job.split(), one, *output))) for one in (small, large)]
        print(f"| `{job}` | {small.stat().st_size / 1e6:.0f} MB | {' | '.join(runs)} |", flush=True)
        large.unlink()


def refusals(folder):
    rows = "".join(f"{n}\ta\t_\t_\t_\t_\t{max(0, n - 2)}\tx\t_\t_\n" for n in range(1, 400_000))
    cases = {
        "A sentence of 400,000 words": ("projectivize", rows),
        "A sentence of 100 MB": ("projectivize", rows * 9),
        "A million levels": ("heads", "(A " * 10**6 + "a" + ")" * 10**6),
        "A tree of 100 MB": ("heads", "(S\n" + " (N 😀)\n" * 10**7),
        "A line of 100 MB": ("heads", "(S (N " + "a" * 10**8),
    }
    print("\n| Refusal | Time | Peak |\n|---|---|---|")
    for title, (command, text) in cases.items():
        (folder / "refused").write_text(text, encoding="utf-8")
        seconds, peak = measure(ours(command, folder / "refused"), status=1)
        print(f"| {title} | {seconds:.1f} s | {peak:.0f} MB |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", choices=["peers", "growth", "refusals"])
    options = parser.parse_args()
    compileall.compile_dir(treewright.__path__[0], quiet=1)  # As pip has done for the peers.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = inputs(folder)
        if options.only in (None, "peers"):
            peers(folder, *files, options.rounds)
        if options.only in (None, "growth"):
            growth(folder, *files)
        if options.only in (None, "refusals"):
            refusals(folder)
    added = statistics.median(float(subprocess.check_output(python(ENTRY_POINT))) for _ in range(5))
    print(f"\nThe spaCy entry point takes {added:.0f} ms to import.")


if __name__ == "__main__":
    main()
