#!/usr/bin/env python3
"""Prints a seeded stream of solutions and what pyribs makes of it, for crates/evolve/tests/samples/pyribs.json."""

import json
from typing import Any

import numpy as np
import ribs
from ribs.archives import ArchiveBase, GridArchive, SlidingBoundariesArchive

SIDE: int = 30
RANGES: list[tuple[float, float]] = [(-3.0, 3.0), (0.0, 4.0)]
OFFSET: float = -2.0
# Just before, at and after the first remap; then with a buffer that has turned over.
STOPS: list[int] = [199, 200, 201, 1000, 1550]


def stream() -> list[list[float]]:
    """Fitness and two measures. They drift out of the ranges, and are rounded so that ties and edges occur."""
    random: np.random.Generator = np.random.default_rng(2025)
    count: int = STOPS[-1]
    fitness = random.poisson(6.0, count) / 2.0 - 1.0
    first = random.normal(np.linspace(-1.0, 4.0, count), 1.2).round(3)
    second = random.gamma(4.0, 0.5, count).round(1)
    return np.column_stack([fitness, first, second]).tolist()


def states(archive: ArchiveBase, solutions: list[list[float]]) -> list[dict[str, Any]]:
    seen: list[dict[str, Any]] = []
    for number, (fitness, *measures) in enumerate(solutions):
        archive.add_single([number], fitness, measures)
        if number + 1 in STOPS:
            data: dict[str, np.ndarray] = archive.data()
            seen.append(
                {
                    "added": number + 1,
                    "coverage": float(archive.stats.coverage),
                    "qd_score": float(archive.stats.qd_score),
                    "edges": [edges.round(9).tolist() for edges in archive.boundaries],
                    "elites": sorted(zip(data["index"].tolist(), data["solution"][:, 0].astype(int).tolist())),
                }
            )
    return seen


def main() -> None:
    solutions: list[list[float]] = stream()
    shared: dict[str, Any] = {"solution_dim": 1, "dims": [SIDE, SIDE], "ranges": RANGES, "qd_score_offset": OFFSET}
    sliding = SlidingBoundariesArchive(**shared, remap_frequency=200, buffer_capacity=1000)
    record: dict[str, Any] = {
        "ribs": ribs.__version__,
        "stream": solutions,
        "grid": states(GridArchive(**shared), solutions),
        "sliding": states(sliding, solutions),
    }
    print(json.dumps(record, separators=(",", ":")))


if __name__ == "__main__":
    main()
