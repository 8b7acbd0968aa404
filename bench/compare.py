"""Times marden beside its peers and prints a Markdown table. docs/performance.md has the method."""

import argparse
import platform
import random
import re
import sys
import tempfile
from pathlib import Path

import shapes
import workloads
from measure import Bench

SUITES = {"core": workloads.ALL, "shapes": shapes.ALL}


def processor():
    info = Path("/proc/cpuinfo")
    named = info.exists() and re.search(r"model name\s*: (.*)", info.read_text())
    return named[1] if named else platform.processor()


def row(name, ours, theirs, limit):
    def seconds(run):
        return f"{run.seconds:.3f}" if run.finished else f"> {limit:g}"

    def megabytes(run):
        return f"{run.megabytes:.0f}" if run.finished else ""

    ratio = f"{ours.seconds / theirs.seconds:.2f}" if ours.finished and theirs.finished else ""
    cells = [name, seconds(ours), theirs.program, seconds(theirs), ratio, megabytes(ours), megabytes(theirs)]
    return f"| {' | '.join(cells)} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("marden", help="the binary")
    parser.add_argument("--suite", choices=SUITES, default="core")
    parser.add_argument("--only", default="", help="a regular expression for the names to run")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    options = parser.parse_args()

    print(f"{processor()}, seed {options.seed}\n")
    print("| workload | marden, s | peer | peer, s | ratio | marden, MB | peer, MB |")
    print("|---|--:|---|--:|--:|--:|--:|")
    disagreements = []
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(str(Path(options.marden).resolve()), Path(folder), options.limit)
        for name, make in SUITES[options.suite].items():
            if re.search(options.only, name):
                ours, theirs = make(random.Random(f"{name}/{options.seed}")).run(bench)
                print(row(name, ours, theirs, options.limit), flush=True)
                if None not in (ours.answer, theirs.answer) and ours.answer != theirs.answer:
                    disagreements.append(f"{name}: marden says {ours.answer}, {theirs.program} {theirs.answer}")
    sys.exit("\n".join(disagreements) or None)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    main()
