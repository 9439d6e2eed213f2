#!/usr/bin/env python3
"""Prints SciPy's results on seeded answers, for crates/stats/tests/samples/scipy.json."""

import json
from typing import Any

import numpy as np
import scipy
from scipy import stats

RANDOM: np.random.Generator = np.random.default_rng(2012)


def likert(count: int, centre: float) -> list[int]:
    return np.clip(np.rint(RANDOM.normal(centre, 1.1, count)), 1, 5).astype(int).tolist()


def friedman(count: int, conditions: int) -> dict[str, Any]:
    columns: list[list[int]] = [likert(count, 2.6 + 0.25 * index) for index in range(conditions)]
    result = stats.friedmanchisquare(*columns)
    return {"input": list(zip(*columns)), "statistic": result.statistic, "p": result.pvalue}


def wilcoxon(differences: list[float], method: Any) -> dict[str, Any]:
    result = stats.wilcoxon([value for value in differences if value != 0], method=method)
    return {"input": differences, "statistic": result.statistic, "p": result.pvalue}


def tied(count: int) -> list[float]:
    return np.subtract(likert(count, 3.3), likert(count, 2.8)).tolist()


def binomial(count: int, n: int, chance: float) -> dict[str, Any]:
    both = stats.binomtest(count, n, chance)
    greater: float = stats.binomtest(count, n, chance, alternative="greater").pvalue
    return {"input": [count, n, chance], "p": greater, "p_two_sided": both.pvalue, "ci95": both.proportion_ci()}


def correlation(count: int, by_rank: bool) -> dict[str, Any]:
    xs: list[int] = likert(count, 3.0)
    ys: list[float] = np.round(np.multiply(xs, -0.05) + RANDOM.uniform(0.3, 0.9, count), 2).tolist()
    result = stats.spearmanr(xs, ys) if by_rank else stats.pearsonr(xs, ys)
    interval: dict[str, Any] = {} if by_rank else {"ci95": result.confidence_interval()}
    return {"input": list(zip(xs, ys)), "r": result.statistic, "p": result.pvalue, **interval}


def mean(count: int) -> dict[str, Any]:
    values: list[int] = likert(count - 2, 3.0) + [1, 4]
    interval = stats.ttest_1samp(values, 0).confidence_interval()
    return {"input": values, "mean": np.mean(values), "sd": np.std(values, ddof=1), "ci95": interval}


def main() -> None:
    exhaustive = stats.PermutationMethod(n_resamples=np.inf)
    counts: list[tuple[int, int, float]] = [(0, 5, 0.5), (7, 7, 0.5), (8, 16, 0.25), (1, 16, 0.25), (5200, 10000, 0.5)]
    cases: dict[str, Any] = {
        "scipy": scipy.__version__,
        "friedman": [friedman(count, conditions) for count, conditions in [(2, 3), (7, 3), (16, 4), (60, 5)]],
        "wilcoxon": [wilcoxon(tied(count), exhaustive) for count in [5, 8, 12, 16, 18]]
        + [wilcoxon((np.arange(1, 51) * RANDOM.choice([-1, 1, 1], 50)).tolist(), "exact")]
        + [wilcoxon(tied(count), "asymptotic") for count in [90, 200]],
        "binomial": [binomial(*case) for case in counts + [(30, 42, 0.5), (210, 349, 0.5)]],
        "pearson": [correlation(count, False) for count in [5, 16, 64]],
        "spearman": [correlation(count, True) for count in [5, 16, 64]],
        "mean": [mean(count) for count in [2, 3, 16, 300]],
    }
    print("{\n" + ",\n".join(f'"{name}": {json.dumps(value)}' for name, value in cases.items()) + "\n}")


if __name__ == "__main__":
    main()
