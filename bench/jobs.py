"""The kinds of job that marden and a peer can both do, and random polynomials for them."""

import json
import re
from dataclasses import dataclass, replace

import flint


@dataclass
class Algebra:
    """Both sides expand the definitions, and compute a list of polynomials with multiplicities.
    The answer comes from the values of those at a point, and is not timed."""

    definitions: dict
    in_marden: str
    in_python: str

    def run(self, bench):
        script = "".join(f"{name} := {text}$\n" for name, text in self.definitions.items())
        names = set(re.findall(r"x\d+", script + self.in_python))
        job = {
            "variables": sorted(names, key=lambda name: int(name[1:])),
            "steps": [*self.definitions.items(), ("answer", self.in_python)],
        }
        coordinates = [3 + 2 * place for place in range(len(names))]
        script += f"r := {self.in_marden}$\n"
        ours = bench.script(script)
        point = ", ".join(f"{name} = {value}" for name, value in zip(job["variables"], coordinates))
        values = f"for each p in r collect second p*abs sub({point}, first p)"
        check = bench.file("check.red", f"{script}for each value in mkset({values}) sum value;\n")
        if ours.finished:
            ours.answer = replace(bench, limit=10 * bench.limit).once("marden", [bench.marden, "--format", "linear", check]).answer
        theirs = bench.flint(job)
        if theirs.finished:
            theirs.answer = replace(bench, limit=10 * bench.limit).flint(job | {"point": coordinates}).answer
        return ours, theirs


def single(definitions, in_marden, in_python):
    return Algebra(definitions, f"{{{{{in_marden}, 1}}}}", f"[({in_python}, 1)]")


def multiply(f, g):
    return single({"f": f, "g": g}, "f*g", "f*g")


def divide(f, g):
    return single({"f": f, "g": g, "h": "f*g"}, "h/f", "h/f")


def gcd(f, g, common):
    return single({"f": f, "g": g, "h": common}, "gcd(f*h, g*h)", "(f*h).gcd(g*h)")


def resultant(f, g):
    return single({"f": f, "g": g}, "resultant(f, g, x0)", "f.resultant(g, 'x0')")


def factor_last(definitions):
    last = list(definitions)[-1]
    return Algebra(definitions, f"select(not numberp first ~p, factorize {last})", f"factors({last})")


def factor(*pieces):
    named = {f"f{number}": piece for number, piece in enumerate(pieces)}
    return factor_last(named | {"whole": "*".join(named)})


@dataclass
class Program:
    """The same loop in marden's language and in GP's."""

    in_marden: str
    in_gp: str

    def run(self, bench):
        return bench.script(self.in_marden), bench.process("PARI/GP", ["gp", "-qf", bench.file("job.gp", self.in_gp)])


@dataclass
class Count:
    """Roots inside, on and outside the unit circle. MPSolve is timed isolating the roots, and
    checked by an untimed run to 15 digits, in which a root this near the circle is on it."""

    ascending: list
    tolerance: float = 0

    def run(self, bench):
        column = "\n".join(map(str, self.ascending))
        header = f"Degree={len(self.ascending) - 1};\nMonomial;\nReal;\nInteger;\n\n"
        file = bench.file("job.pol", f"{header}{column}\n")
        ours = bench.process("marden", [bench.marden, "count", "--json", "--file", file])
        if ours.finished:
            ours.answer = str([json.loads(ours.answer)[place] for place in ("inside", "on", "outside")])
        theirs = bench.process("MPSolve", ["mpsolve", "-as", "-Gi", file])
        roots = bench.once("MPSolve", ["mpsolve", "-as", "-Ga", "-Ob", "-o", "15", file]).answer
        return ours, replace(theirs, answer=roots and self.tally(roots))

    def tally(self, roots):
        counts = [0, 0, 0]
        for line in roots.splitlines():
            distance = abs(complex(*map(float, line.split()))) - 1
            counts[1 if abs(distance) <= self.tolerance else 2 if distance > 0 else 0] += 1
        return str(counts)


def text_of_sum(terms):
    """In bracketed groups, which keeps Python's own sums from being quadratic or too deep."""
    while len(terms) > 1:
        terms = [f"({'+'.join(terms[start:start + 32])})" for start in range(0, len(terms), 32)]
    return terms[0]


def nonzero(draw, bits):
    return draw.choice([-1, 1]) * draw.randint(1, 2**bits)


def sparse(draw, variables, terms, degree, bits=20):
    def term():
        return "*".join([f"({nonzero(draw, bits)})", *(f"x{v}^{draw.randint(0, degree)}" for v in range(variables))])

    return text_of_sum([term() for _ in range(terms)] + ["1"])


def dense(draw, variables, degree, bits=4):
    linear = "+".join(f"({nonzero(draw, bits)})*x{v}" for v in range(variables))
    return f"({linear}+{draw.randint(1, 2**bits)})^{degree}+x0+{draw.randint(1, 99)}"


def univariate(ascending):
    return text_of_sum([f"({coefficient})*x0^{power}" for power, coefficient in enumerate(ascending)])


def random_univariate(draw, degree, bits=20):
    return univariate(nonzero(draw, bits) for _ in range(degree + 1))


def swinnerton_dyer(primes, shift=0):
    return flint.fmpz_poly.swinnerton_dyer(primes)(flint.fmpz_poly([shift, 1]))
