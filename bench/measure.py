"""Runs programs, and measures their time and peak memory."""

import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path

REPEATS = 3
# A workload that has already taken this many seconds is not run again.
ENOUGH_SECONDS = 3


@dataclass
class Run:
    program: str
    finished: bool
    seconds: float
    megabytes: float = 0
    # None if the program gave none to compare.
    answer: str | None = None


@dataclass
class Bench:
    marden: str
    folder: Path
    limit: float

    def file(self, name, text):
        path = self.folder / name
        path.write_text(text)
        return str(path)

    def once(self, program, command):
        """GNU time reports the memory: a child of this process would inherit its high-water mark."""
        report = self.folder / "memory"
        start = time.perf_counter()
        with subprocess.Popen(
            ["time", "-f", "%M", "-o", report, *command],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, start_new_session=True,
        ) as child:
            try:
                printed, _ = child.communicate(timeout=self.limit)
            except subprocess.TimeoutExpired:
                os.killpg(child.pid, signal.SIGKILL)
                return Run(program, False, self.limit)
        seconds = time.perf_counter() - start
        if child.returncode:
            sys.exit(f"{program} failed with status {child.returncode}")
        return Run(program, True, seconds, int(report.read_text()) / 1024, printed.strip())

    def process(self, program, command):
        return fastest(lambda: self.once(program, command))

    def script(self, text):
        return self.process("marden", [self.marden, "--format", "linear", self.file("job.red", text)])

    def flint(self, job):
        """The quicker of one thread and all. The worker times itself, without Python's start-up."""
        worker = [sys.executable, Path(__file__).with_name("flint_worker.py"), self.file("job.json", json.dumps(job))]

        def once(threads):
            run = self.once("FLINT", [*worker, str(threads)])
            return replace(run, **json.loads(run.answer)) if run.finished else run

        runs = [fastest(lambda: once(threads)) for threads in {1, os.cpu_count()}]
        return min(runs, key=lambda run: run.seconds)


def fastest(attempt):
    runs = [attempt()]
    while len(runs) < REPEATS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(attempt())
    return min(runs, key=lambda run: run.seconds)
