"""The kinds of job that marden and a peer can both do, and random polynomials for them."""

import json
import re
from dataclasses import dataclass, replace

import flint


@dataclass
class Algebra:
    """Both sides expand the definitions, then print the size of one result."""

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
        return bench.script(f"{script}{self.in_marden};\n"), bench.flint(job)


def multiply(f, g):
    return Algebra({"f": f, "g": g}, "length(f*g)", "len(f*g)")


def divide(f, g):
    return Algebra({"f": f, "g": g, "h": "f*g"}, "length(h/f)", "len(h/f)")


def gcd(f, g, common):
    return Algebra({"f": f, "g": g, "h": common}, "length gcd(f*h, g*h)", "len((f*h).gcd(g*h))")


def resultant(f, g):
    return Algebra({"f": f, "g": g}, "length resultant(f, g, x0)", "len(f.resultant(g, 'x0'))")


def factor_last(definitions):
    """The size is the number of terms in the factors, with multiplicity."""
    last = list(definitions)[-1]
    size = f"for each pair in factorize {last} sum if numberp first pair then 0 else second pair * length first pair"
    return Algebra(definitions, size, f"factor_size({last})")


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
