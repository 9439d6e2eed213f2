#!/usr/bin/env python3
"""Prints the results of SciPy and pingouin on seeded answers, which the tests compare Hairpin's with.

    scipy-values.py          crates/stats/tests/samples/scipy.json
    scipy-values.py groups   crates/stats/tests/samples/scipy-groups.json
    scipy-values.py studies  crates/study/tests/samples/scipy-studies.json
"""

import argparse
import itertools
import json
from typing import Any

import numpy as np
import pandas
import pingouin
import scipy
from scipy import stats

RANDOM: np.random.Generator = np.random.default_rng(2012)
EXHAUSTIVE: stats.PermutationMethod = stats.PermutationMethod(n_resamples=np.inf)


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


def mann_whitney(first: list[float], second: list[float], method: Any) -> dict[str, Any]:
    result = stats.mannwhitneyu(first, second, method=method)
    effect: float = pingouin.mwu(first, second)["RBC"].iloc[0]
    return {"input": [first, second], "statistic": result.statistic, "p": result.pvalue, "rank_biserial": effect}


def kruskal_wallis(sizes: list[int]) -> dict[str, Any]:
    groups: list[list[int]] = [likert(size, 2.6 + 0.3 * index) for index, size in enumerate(sizes)]
    result = stats.kruskal(*groups)
    return {"input": groups, "statistic": result.statistic, "p": result.pvalue, "df": len(sizes) - 1}


def quartiles(count: int) -> dict[str, Any]:
    values: list[float] = np.round(RANDOM.uniform(-3, 3, count), 1).tolist()
    q1, median, q3 = np.percentile(values, [25, 50, 75])
    return {"input": values, "q1": q1, "median": median, "q3": q3}


def difference_of_means(first: list[int], second: list[int]) -> dict[str, Any]:
    interval = stats.ttest_ind(first, second, equal_var=False).confidence_interval()
    return {"input": [first, second], "mean": np.mean(first) - np.mean(second), "ci95": interval}


def alpha(count: int, items: int) -> dict[str, Any]:
    rows: list[list[int]] = [likert(items, centre) for centre in RANDOM.normal(3.0, 0.8, count)]
    return {"input": rows, "alpha": pingouin.cronbach_alpha(pandas.DataFrame(rows))[0]}


def group_cases() -> dict[str, Any]:
    untied: list[float] = RANDOM.permutation(50).tolist()
    small: list[tuple[int, int]] = [(2, 5), (4, 4), (9, 6), (8, 10), (47, 3), (2, 48)]
    return {
        "scipy": scipy.__version__,
        "pingouin": pingouin.__version__,
        "mann_whitney": [mann_whitney(likert(a, 3.4), likert(b, 2.7), EXHAUSTIVE) for a, b in small]
        + [mann_whitney(untied[:25], untied[25:], "exact")]
        + [mann_whitney(likert(a, 2.7), likert(b, 3.3), "auto") for a, b in [(25, 26), (5, 60), (200, 180)]],
        "kruskal_wallis": [kruskal_wallis(sizes) for sizes in [[3, 4], [1, 5, 7], [20, 25, 30, 9]]],
        "quartiles": [quartiles(count) for count in [1, 2, 7, 10, 101]],
        "difference_of_means": [difference_of_means(likert(a, 3.5), likert(b, 2.5)) for a, b in [(4, 9), (30, 6), (50, 50)]],
        "alpha": [alpha(count, items) for count, items in [(5, 2), (20, 3), (80, 10)]],
    }


def scale_answers(design: str, count: int) -> pandas.DataFrame:
    """Answers to three items from -2 to 2, of which the last is reversed. About one in eight is missing."""
    rows: list[dict[str, Any]] = []
    for person in range(count):
        for index, condition in enumerate("abc"):
            if design == "within" or index == person % 3:
                items = np.array(likert(3, RANDOM.normal(2.6 + 0.4 * index, 0.7)), dtype=float) - 3
                items[2] *= -1
                items[RANDOM.random(3) < 0.125] = np.nan
                rows.append({"participant": f"P{person}", "condition": condition, **dict(zip(["i1", "i2", "i3"], items))})
    return pandas.DataFrame(rows).set_index(["participant", "condition"])


def study(design: str, count: int) -> dict[str, Any]:
    """A whole study of one scale that needs two of its three items. `expected` is keyed by JSON pointers."""
    answers: pandas.DataFrame = scale_answers(design, count)
    scored: pandas.DataFrame = answers.assign(i3=-answers["i3"])
    # Sixths are whole numbers, so rounding cannot part two equal scores or differences.
    sixths: pandas.DataFrame = (6 * scored.dropna(thresh=2).mean(axis=1)).round().unstack()
    expected: dict[str, float] = {"/alpha": pingouin.cronbach_alpha(scored, nan_policy="listwise")[0]}
    for condition in "abc":
        expected[f"/means/{condition}"] = sixths[condition].mean() / 6
        for name, share in [("q1", 0.25), ("median", 0.5), ("q3", 0.75)]:
            expected[f"/summaries/{condition}/{name}"] = sixths[condition].quantile(share) / 6
    if design == "within":
        tests: dict[str, Any] = {"/friedman": stats.friedmanchisquare(*sixths.dropna().T.values)}
    else:
        tests = {"/kruskal_wallis": stats.kruskal(*sixths.T.values, nan_policy="omit")}
    for index, (a, b) in enumerate(itertools.combinations("abc", 2)):
        method: Any = EXHAUSTIVE if count < 30 else "asymptotic"
        if design == "within":
            differences: pandas.Series = (sixths[a] - sixths[b]).dropna()
            tests[f"/pairs/{index}"] = stats.wilcoxon(differences[differences != 0], method=method)
        else:
            tests[f"/pairs/{index}"] = stats.mannwhitneyu(sixths[a].dropna(), sixths[b].dropna(), method=method)
    for pointer, test in tests.items():
        expected[f"{pointer}/statistic"] = test.statistic
        expected[f"{pointer}/p"] = test.pvalue
    _, corrected = pingouin.multicomp([expected[f"/pairs/{index}/p"] for index in range(3)], method="holm")
    expected.update({f"/pairs/{index}/p_holm": p for index, p in enumerate(corrected)})
    rows: str = answers.stack().dropna().astype(int).to_csv(header=False)
    return {"design": design, "rows": rows, "expected": expected}


def study_cases() -> dict[str, Any]:
    sizes: list[tuple[str, int]] = [("within", 14), ("within", 80), ("between", 23), ("between", 100)]
    return {"scipy": scipy.__version__, "pingouin": pingouin.__version__, "studies": [study(*size) for size in sizes]}


def paired_cases() -> dict[str, Any]:
    counts: list[tuple[int, int, float]] = [(0, 5, 0.5), (7, 7, 0.5), (8, 16, 0.25), (1, 16, 0.25), (5200, 10000, 0.5)]
    return {
        "scipy": scipy.__version__,
        "friedman": [friedman(count, conditions) for count, conditions in [(2, 3), (7, 3), (16, 4), (60, 5)]],
        "wilcoxon": [wilcoxon(tied(count), EXHAUSTIVE) for count in [5, 8, 12, 16, 18]]
        + [wilcoxon((np.arange(1, 51) * RANDOM.choice([-1, 1, 1], 50)).tolist(), "exact")]
        + [wilcoxon(tied(count), "asymptotic") for count in [90, 200]],
        "binomial": [binomial(*case) for case in counts + [(30, 42, 0.5), (210, 349, 0.5)]],
        "pearson": [correlation(count, False) for count in [5, 16, 64]],
        "spearman": [correlation(count, True) for count in [5, 16, 64]],
        "mean": [mean(count) for count in [2, 3, 16, 300]],
    }


def main() -> None:
    samples: dict[str, Any] = {"paired": paired_cases, "groups": group_cases, "studies": study_cases}
    parser: argparse.ArgumentParser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", nargs="?", default="paired", choices=samples)
    cases: dict[str, Any] = samples[parser.parse_args().sample]()
    print("{\n" + ",\n".join(f'"{name}": {json.dumps(value)}' for name, value in cases.items()) + "\n}")


if __name__ == "__main__":
    main()
