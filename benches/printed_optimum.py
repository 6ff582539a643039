"""Tests a guess at why the paper's Table 3 prints lower optima than its definition gives.

The guess: the rule "risk is 0 below the support" was left out. Run: python3 benches/printed_optimum.py
"""

import random
import statistics
from collections.abc import Callable

Triangle = tuple[int, int, int]
Survival = Callable[[Triangle, int], float]

PRINTED = {(10, 10): 355, (20, 10): 564, (30, 10): 455, (50, 10): 54, (20, 20): 1674}
NETWORKS = 100


def as_guessed(triangle: Triangle, level: int) -> float:
    """The parabola on both sides of the support's end. A risk of 1 or more is ignored."""
    low, core, high = triangle
    risk = (level - low) ** 2 / ((core - low) * (high - low)) if core > low else 0.0
    return 1 - risk if risk < 1 else 1.0


def as_defined(triangle: Triangle, level: int) -> float:
    return 1.0 if level <= triangle[0] else as_guessed(triangle, level)


def optimum(columns: int, rows: int, seed: int, survival: Survival) -> float:
    """Algorithm 1 with f = z1 ^ z2 on one random grid."""
    draw, nodes = random.Random(seed), columns * rows
    ends = [(n, n + 1) for n in range(nodes) if (n + 1) % columns]
    ends += [(n, n + columns) for n in range(nodes - columns)]
    arcs = []
    for tail, head in sorted(ends):
        low, core, high = sorted(draw.randint(1, nodes**2) for _ in range(3))
        arcs.append((tail, head, (low, core, high)))
    best = 0.0
    for level in sorted({triangle[1] for _, _, triangle in arcs}):
        arcs = [arc for arc in arcs if arc[2][1] >= level]
        before, after = [1.0] + [0.0] * (nodes - 1), [0.0] * nodes
        for tail, head, triangle in arcs:
            share = survival(triangle, level)
            before[head] = max(before[head], before[tail] * share)
            after[head] = max(after[head], (before if triangle[1] == level else after)[tail] * share)
        if before[-1] == 0:
            break
        best = max(best, level ** after[-1])
    return best


for (columns, rows), printed in PRINTED.items():
    cells = [f"{columns} × {rows}", str(printed)]
    for rule in (as_defined, as_guessed):
        optima = [optimum(columns, rows, seed, rule) for seed in range(NETWORKS)]
        # The paper's figures are means of ten, so this is how far one may stray.
        cells.append(f"{statistics.mean(optima):.0f} ± {statistics.stdev(optima) / 10**0.5:.0f}")
    print("|", " | ".join(cells), "|")
