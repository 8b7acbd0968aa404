"""The jobs of the sweep: each built-in function that computes, with its counterpart in GP."""

import random
from collections.abc import Callable
from dataclasses import dataclass

PRIME = 32003
EVERY = ("integer", "rational", "modular", "complex", "rounded")
EXACT = EVERY[:4]
REAL = ("integer", "rational")
UNREDUCED = (*REAL, "complex")
INTEGER = ("integer",)
ROUNDED = ("rounded",)

# A formula that both languages read, a list of them, or the rows of a matrix.
Input = str | list[str] | list[list[str]]


@dataclass
class Draw:
    """Random inputs with the coefficients of one domain."""

    domain: str
    source: random.Random

    def number(self) -> str:
        """It is not zero."""
        whole = self.source.choice([-1, 1]) * self.source.randint(1, PRIME - 1)
        other = self.source.randint(1, 99)
        tail = {"rational": f"/{other}", "complex": f"+{other}*i", "rounded": f".{other}e-4"}
        return f"({whole}{tail.get(self.domain, '')})"

    def numbers(self, count: int) -> list[str]:
        """A list."""
        return [self.number() for _ in range(count)]

    def poly(self, degree: int) -> str:
        """Dense, in x."""
        return "+".join(f"{self.number()}*x^{power}" for power in range(degree + 1))

    def plane(self, terms: int) -> str:
        """Dense in x and y, with about so many terms."""
        degree = round((2 * terms) ** 0.5) - 1
        powers = [(a, b) for a in range(degree + 1) for b in range(degree + 1 - a)]
        return "+".join(f"{self.number()}*x^{a}*y^{b}" for a, b in powers)

    def matrix(self, rows: int, columns: int) -> list[list[str]]:
        """Full."""
        return [self.numbers(columns) for _ in range(rows)]


Maker = Callable[[Draw, int], dict[str, Input]]


@dataclass
class Job:
    """One call, at `size` and at ten times that. The results are called r, and the checks make
    them comparable. Without a counterpart in GP, only the growth is measured."""

    inputs: Maker
    size: int
    domains: tuple[str, ...]
    ours: str
    theirs: str | None = None
    checks: tuple[str, str] = ("r", "r")


def nothing(draw: Draw, size: int) -> dict[str, Input]:
    """The call has only the size, n."""
    return {}


def pair(draw: Draw, size: int) -> dict[str, Input]:
    """Two polynomials, a short one, and a number."""
    return {"f": draw.poly(size), "g": draw.poly(size), "q": draw.poly(3), "c": draw.number()}


def products(shape: Callable[[Draw, int], str]) -> Maker:
    """Two polynomials with a common factor."""
    return lambda draw, size: {**{one: shape(draw, size) for one in "fgh"}, "a": "f*h", "b": "g*h"}


def repeated(draw: Draw, size: int) -> dict[str, Input]:
    """A polynomial with a square factor."""
    return {"f": draw.poly(size), "g": draw.poly(size), "a": "f*g^2"}


def square(draw: Draw, size: int) -> dict[str, Input]:
    """Two matrices and a column."""
    return {"a": draw.matrix(size, size), "b": draw.matrix(size, size), "v": draw.matrix(size, 1)}


def wide(draw: Draw, size: int) -> dict[str, Input]:
    """A matrix with a null space of dimension 1."""
    return {"a": draw.matrix(size, size + 1)}


def pencil(draw: Draw, size: int) -> dict[str, Input]:
    """A matrix of so many entries, each linear in x."""
    order = round(size**0.5)
    return {"a": [[draw.poly(1) for _ in range(order)] for _ in range(order)]}


def equations(draw: Draw, size: int) -> dict[str, Input]:
    """A linear system, as a matrix and as sums that are zero."""
    rows, right = draw.matrix(size, size), draw.matrix(size, 1)
    names = [f"u{column}" for column in range(size)]
    sums = ["+".join(map("*".join, zip(row, names, strict=True))) for row in rows]
    zeros = [f"{left}-{value}" for left, [value] in zip(sums, right, strict=True)]
    return {"a": rows, "v": right, "zeros": zeros, "names": names}


def lists(draw: Draw, size: int) -> dict[str, Input]:
    """Two random lists, and one of distinct points."""
    points = [str(point) for point in range(size)]
    return {"a": draw.numbers(size), "b": draw.numbers(size), "points": points}


def digits(draw: Draw, size: int) -> dict[str, Input]:
    """Two integers of so many digits."""
    return {name: str(draw.source.randrange(10 ** (size - 1), 10**size)) for name in "ab"}


def loop(draw: Draw, size: int) -> dict[str, Input]:
    """A stable plant with real poles."""
    poles = "*".join(f"(x+{draw.source.randint(1, 99)})" for _ in range(size))
    return {"f": poles, "g": f"x+{draw.source.randint(1, 99)}"}


def table(entry: Callable[[int, int, int], str]) -> Maker:
    """A matrix from a formula in the row, the column and the order."""
    return lambda draw, size: {"a": [[entry(j, k, size) for k in range(size)] for j in range(size)]}


def radicals(draw: Draw, size: int) -> dict[str, Input]:
    """A matrix with two square roots."""
    return table(lambda *_: "{}+{}*sqrt 2+{}*sqrt 3".format(*draw.numbers(3)))(draw, size)


def chain(draw: Draw, size: int) -> dict[str, Input]:
    """A tridiagonal system."""
    names = [f"u{column}" for column in range(size)]
    near = ["0", *names, "0"]
    zeros = [f"2*{near[k + 1]}-{near[k]}-{near[k + 2]}-{draw.number()}" for k in range(size)]
    return {"zeros": zeros, "names": names}


FOURIER = table(lambda j, k, n: f"e^(2*pi*i*{j * k}/{n})")
COSINES = table(lambda j, k, n: f"cos(pi*{j * (2 * k + 1)}/{2 * n})")
SINES = table(lambda j, k, n: f"sin({(j + 1) * (k + 1)})")
LINE, PLANE = products(Draw.poly), products(Draw.plane)
MONIC = ("r/sub(x = 0, y = 0, r)", "r/substvec(r, [x, y], [0, 0])")
FACTORS = (
    "for each p in r sum if freeof(first p, x) then 0 "
    "else second p*first p/sub(x = 0, y = 0, first p)",
    "sum(k = 1, #r~, r[k, 2]*r[k, 1]/substvec(r[k, 1], [x, y], [0, 0]))",
)
LENGTH = ("length r", "#r")

JOBS = {
    "`+`": Job(pair, 300, EVERY, "f + g", "f + g"),
    "`*`": Job(pair, 100, EVERY, "f*g", "f*g"),
    "`*`, two variables": Job(PLANE, 50, EVERY, "f*g", "f*g"),
    "`^`": Job(pair, 20, EVERY, "q^n", "q^n"),
    "`/`": Job(LINE, 50, EXACT, "a/f", "a/f"),
    "`+` of fractions": Job(LINE, 20, EXACT, "f/b + g/a", "f/b + g/a"),
    "`remainder`": Job(LINE, 20, ("rational", "modular"), "remainder(a, g)", "a % g"),
    "`pseudo_remainder`": Job(
        LINE, 20, EXACT, "pseudo_remainder(a, g, x)", "(a*pollead(g)^(n + 1)) % g"
    ),
    "`gcd`": Job(LINE, 30, EXACT, "gcd(a, b)", "gcd(a, b)", MONIC),
    "`gcd`, two variables": Job(PLANE, 10, EXACT, "gcd(a, b)", "gcd(a, b)", MONIC),
    "`lcm`": Job(LINE, 30, EXACT, "lcm(a, b)", "lcm(a, b)", MONIC),
    "`factorize`": Job(LINE, 10, EXACT, "factorize a", "factor(a)", FACTORS),
    "`factorize`, two variables": Job(PLANE, 10, REAL, "factorize a", "factor(a)", FACTORS),
    "`square_free`": Job(
        repeated, 20, EXACT, "square_free a", "gcd(a, a')", ("deg(first last r, x)", "poldegree(r)")
    ),
    "`resultant`": Job(pair, 20, EXACT, "resultant(f, g, x)", "polresultant(f, g)"),
    "`resultant`, two variables": Job(PLANE, 15, EXACT, "resultant(f, g, x)", "polresultant(f, g)"),
    "`discriminant`": Job(pair, 20, EXACT, "discriminant(f, x)", "poldisc(f)"),
    "`df`": Job(pair, 300, EVERY, "df(f, x)", "f'"),
    "`int`": Job(pair, 100, EVERY, "int(f, x)", "intformal(f)"),
    "`sub` of a number": Job(pair, 100, EVERY, "sub(x = c, f)", "subst(f, x, c)"),
    "`sub` of a polynomial": Job(pair, 20, EXACT, "sub(x = q, f)", "subst(f, x, q)"),
    "`horner`": Job(pair, 100, UNREDUCED, "horner(f, x, c)", "subst(f, x, c)"),
    "`taylor_shift`": Job(pair, 50, UNREDUCED, "taylor_shift(f, x, c)", "subst(f, x, x + c)"),
    "`coeff`": Job(pair, 300, EVERY, "coeff(f, x)", "Vecrev(f)"),
    "`interpol`": Job(lists, 20, EXACT, "interpol(a, x, points)", "polinterpolate(points, a)"),
    "`taylor` of a fraction": Job(
        pair, 20, EXACT, "taylortostandard taylor(f/g, x, 0, n)", "Pol(f/(g + O(x^(n + 1))))"
    ),
    "`taylor` of functions": Job(
        nothing,
        10,
        INTEGER,
        "taylortostandard taylor(exp(sin x), x, 0, n)",
        "truncate(exp(sin(x + O(x^(n + 1)))))",
    ),
    "`sum`": Job(pair, 10, REAL, "sum(f, x, 1, y)", "subst(sumformal(f), x, y)"),
    "`roots`": Job(pair, 20, (*UNREDUCED, "rounded"), "roots f", "polroots(f)", LENGTH),
    "`real_roots`": Job(pair, 30, REAL, "real_roots f", "polrootsreal(f)", LENGTH),
    "`rlrootno`": Job(pair, 30, REAL, "rlrootno f", "polsturm(f)"),
    "`sylvester`": Job(
        pair,
        10,
        UNREDUCED,
        "sylvester(f, g, x)",
        "polsylvestermatrix(f, g)",
        ("trace r", "trace(r)"),
    ),
    "matrix `+`": Job(square, 10, EVERY, "a + b", "a + b"),
    "matrix `*`": Job(square, 10, EVERY, "a*b", "a*b"),
    "matrix `^`": Job(square, 5, EXACT, "a^20", "a^20"),
    "`tp`": Job(square, 10, EVERY, "tp a", "a~"),
    "`det`": Job(square, 10, EVERY, "det a", "matdet(a)"),
    "inverse": Job(square, 6, EVERY, "1/a", "1/a"),
    "inverse times a column": Job(square, 10, EVERY, "1/a*v", "matsolve(a, v)"),
    "`rank`": Job(wide, 10, EVERY, "rank a", "matrank(a)"),
    "`nullspace`": Job(
        wide, 6, EXACT, "first nullspace a", "matker(a)", ("r(1, 1)/r(2, 1)", "r[1, 1]/r[2, 1]")
    ),
    "`char_poly`": Job(square, 6, EVERY, "char_poly(a, x)", "charpoly(a)"),
    "`solve`, linear": Job(
        equations,
        6,
        EVERY,
        "first solve(zeros, names)",
        "matsolve(a, v)",
        ("rhs first r", "r[1, 1]"),
    ),
    "`pseudo_inverse`": Job(wide, 4, REAL, "pseudo_inverse a", "a~/(a*a~)"),
    "`det` of polynomials": Job(pencil, 25, EXACT, "det a", "matdet(a)"),
    "inverse of polynomials": Job(pencil, 16, EXACT, "1/a", "1/a"),
    "resolvent": Job(square, 3, INTEGER, "1/(x*make_identity n - a)", "1/(x - a)"),
    "`rank` of polynomials": Job(pencil, 25, EXACT, "rank a", "matrank(a)"),
    "`factorial`": Job(nothing, 10000, INTEGER, "factorial n", "n!"),
    "`binomial`": Job(nothing, 10000, INTEGER, "binomial(2*n, n)", "binomial(2*n, n)"),
    "`gcd` of integers": Job(digits, 3000, INTEGER, "gcd(a, b)", "gcd(a, b)"),
    "`nextprime`": Job(digits, 30, INTEGER, "nextprime a", "nextprime(a + 1)"),
    "`factorize` of an integer": Job(
        digits, 5, INTEGER, "factorize a", "factor(a)", ("length r", "#r~")
    ),
    "`sort`": Job(lists, 1000, REAL, "sort(a, <)", "vecsort(a)"),
    "`reverse`": Job(lists, 1000, INTEGER, "reverse a", "Vecrev(a)"),
    "`append`": Job(lists, 1000, INTEGER, "append(a, b)", "concat(a, b)"),
    "`map`": Job(lists, 1000, INTEGER, "map(~w^2, a)", "apply(w -> w^2, a)"),
    "`union`": Job(lists, 1000, REAL, "union(a, b)", "setunion(Set(a), Set(b))", LENGTH),
    "`intersection`": Job(
        lists, 1000, REAL, "intersection(a, b)", "setintersect(Set(a), Set(b))", LENGTH
    ),
    **{
        f"`{name}`, n digits": Job(nothing, 300, ROUNDED, f"{name}(n/701)", f"{name}(n/701.)")
        for name in ("sqrt", "exp", "log", "sin", "atan", "sinh", "gamma")
    },
    "`pf`": Job(loop, 5, INTEGER, "pf(g/f, x)"),
    "`decompose`": Job(pair, 6, REAL, "decompose sub(x = q, f)"),
    "`int` of a fraction": Job(loop, 5, INTEGER, "int(g/f, x)"),
    "`limit`": Job(nothing, 5, INTEGER, "limit((sin x/x - 1)^n/x^(2*n), x, 0)"),
    "`trigsimp`": Job(nothing, 10, INTEGER, "trigsimp(sin(n*x)*cos(x)^n, combine)"),
    "`groebner`": Job(PLANE, 3, INTEGER, "groebner({f, g}, {x, y})"),
    "`mateigen`": Job(square, 3, ("integer", "modular", "rounded"), "mateigen(a, x)"),
    "inverse with square roots": Job(radicals, 4, INTEGER, "1/a"),
    "inverse of Fourier's matrix": Job(FOURIER, 6, INTEGER, "1/a"),
    "inverse of a cosine transform": Job(COSINES, 4, INTEGER, "1/a"),
    "`rank` of sines": Job(SINES, 6, INTEGER, "rank a"),
    "`solve`, tridiagonal": Job(chain, 200, INTEGER, "solve(zeros, names)"),
    "`lu_decom`": Job(square, 5, (*REAL, "rounded"), "lu_decom a"),
    "`cholesky`": Job(square, 5, ROUNDED, "cholesky(a*tp a)"),
    "`triang_adjoint`": Job(square, 4, REAL, "triang_adjoint a"),
    "`root_count`": Job(pair, 100, (*UNREDUCED, "rounded"), "root_count(f, x)"),
    "`root_count` of a matrix of sines": Job(SINES, 10, INTEGER, "root_count(a, x)"),
    "`routh_table`": Job(pair, 10, REAL, "routh_table(f, x)"),
    "`stable_range`": Job(loop, 4, INTEGER, "stable_range(f + k*g, x, k, left_half_plane)"),
    "`stable_range`, a delay": Job(nothing, 20, INTEGER, "stable_range(x^n*(x - 1) + k, x, k)"),
    "`gain_margin`": Job(loop, 4, INTEGER, "gain_margin(1/f, x, left_half_plane)"),
    "`phase_margin`": Job(loop, 4, INTEGER, "phase_margin(1/f/x, x, left_half_plane)"),
}
