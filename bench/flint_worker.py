"""Does one job with FLINT and prints its time, its memory and the value of its result."""

import json
import re
import sys
import time
from itertools import combinations
from pathlib import Path

import flint


def status_megabytes(field):
    return int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def factors(poly):
    try:
        return poly.factor()[1]
    except OverflowError:
        # python-flint cannot sort factors with long coefficients. FLINT has finished by then.
        return None


def determinant(rows):
    minors = {(): 1}
    for size, row in enumerate(rows, 1):
        wider = {}
        for columns in combinations(range(len(rows)), size):
            total = row[0] * 0
            for place, column in enumerate(columns):
                if row[column] != 0:
                    entry = row[column] if (size - place) % 2 else -row[column]
                    total += entry * minors[columns[:place] + columns[place + 1:]]
            wider[columns] = total
        minors = wider
    return minors.popitem()[1]


def schur_factors(*p):
    """Factors det(T + H) and det(T - H) of each order, as marden does."""
    degree, zero = len(p) - 1, p[0] * 0
    found = [(sum(p), 1), (sum(p[::2]) - sum(p[1::2]), 1)]
    for order in range(1, degree):
        low = [[p[i - j] if j <= i else zero for j in range(order)] for i in range(order)]
        high = [[p[degree + order - 1 - i - j] if i + j + 1 >= order else zero for j in range(order)] for i in range(order)]
        for sign in (1, -1):
            rows = [[t + sign * h for t, h in zip(*pair)] for pair in zip(low, high)]
            found += [(factor, 1) for factor, _ in determinant(rows).factor()[1]]
    return found


def main(job, threads):
    flint.ctx.threads = threads
    variables = job["variables"]
    scope = dict(zip(variables, flint.fmpz_mpoly_ctx.get(variables, "lex").gens()))
    scope.update(factors=factors, schur_factors=schur_factors)
    steps = [(name, compile(text.replace("^", "**"), name, "eval")) for name, text in job["steps"]]
    resident, start = status_megabytes("VmRSS"), time.perf_counter()
    for name, code in steps:
        scope[name] = eval(code, scope)
    seconds = time.perf_counter() - start
    megabytes = status_megabytes("VmHWM") - resident
    answer = job.get("point") and scope["answer"] and str(sum({times * abs(int(poly(*job["point"]))) for poly, times in scope["answer"]}))
    print(json.dumps({"seconds": seconds, "megabytes": megabytes, "answer": answer}))


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(1_000_000)
    main(json.loads(Path(sys.argv[1]).read_text()), int(sys.argv[2]))
