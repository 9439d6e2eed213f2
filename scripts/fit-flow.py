#!/usr/bin/env python3
"""Fits the flow rule's model, and prints crates/adapt/src/flow/fitted.rs. Needs NumPy and SciPy.

Usage: fit-flow.py FILE...   Each file is a recording made under `flow`, or rows from the `flow` benchmark.
Each run of a recording counts as one driver, so runs should be long: 100 segments or more.
The benchmark's rows name their driver, who may have several runs.
"""

import json
import sys

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq, minimize
from scipy.special import log_ndtr, ndtr

Array = NDArray[np.float64]
FEATURES: int = 8
# People will differ more than the drivers that the model is fitted to.
POPULATION_WIDENING: float = 1.5
# Keeps a trait that the data hardly shows from running away.
RIDGE: float = 0.5


def read(paths: list[str]) -> Array:
    """Rows of driver, is curve, is clean, clearance, log speed, and the features."""
    rows: list[list[float]] = []
    driver: int = -1
    for path in paths:
        last_name: int | None = None
        with open(path, encoding="utf-8") as lines:
            for entry in map(json.loads, lines):
                if "segment" not in entry:
                    continue
                finished: dict = entry["segment"]
                outcome: dict = finished["outcome"]
                name: int | None = entry.get("driver")
                if outcome["index"] == 0 and (name is None or name != last_name):
                    driver += 1
                last_name = name
                if "estimate" in finished:
                    is_clean: bool = not outcome["hits"] and not outcome["resets"]
                    is_curve: bool = outcome["segment"]["curvature_per_m"] != 0
                    # The first segment starts from rest, so the rule does not read its speed.
                    speed: float = np.log(outcome["distance_m"] / outcome["time_s"]) if outcome["index"] > 0 else np.nan
                    rows.append([driver, is_curve, is_clean, outcome["min_clearance_m"], speed, *finished["estimate"]["features"]])
    if not rows:
        sys.exit("no segment in these files was driven under the flow rule")
    return np.array(rows)


def fit(rows: Array, seen: Array, is_exact: NDArray[np.bool_], loadings: Array, is_scaled: bool) -> tuple[Array, Array, Array]:
    """Maximum likelihood for normal observations with a linear mean and log spread, cut off at zero where not exact.

    If `is_scaled`, the mean is in units of the spread. Gives both sets of weights, and each driver's traits.
    """
    driver: NDArray[np.int64] = np.unique(rows[:, 0], return_inverse=True)[1]
    design: Array = np.hstack([rows[:, 5:] * (1 - rows[:, 1:2]), rows[:, 5:] * rows[:, 1:2]])
    spread_design: Array = design if is_scaled else design * (np.arange(2 * FEATURES) % FEATURES == 0)
    drivers, traits = driver.max() + 1, loadings.shape[1] + 1

    def cost(values: Array) -> tuple[float, Array]:
        mean_weights, spread_weights, own = np.split(values, [2 * FEATURES, 4 * FEATURES])
        own = own.reshape(drivers, traits)
        mean: Array = design @ mean_weights + (own[driver, :-1] * loadings).sum(axis=1)
        log_spread: Array = spread_design @ spread_weights + own[driver, -1]
        shrink: Array = np.exp(-log_spread)
        error: Array = seen * shrink - mean if is_scaled else (seen - mean) * shrink
        log_cut: Array = log_ndtr(-mean)
        hazard: Array = np.exp(-0.5 * mean**2 - log_cut) / np.sqrt(2 * np.pi)
        by_mean: Array = np.where(is_exact, -error * (1 if is_scaled else shrink), hazard)
        by_spread: Array = np.where(is_exact, 1 - error * (seen * shrink if is_scaled else error), 0)
        by_own: Array = np.column_stack([np.bincount(driver, slope, drivers) for slope in [*(by_mean * loadings.T), by_spread]])
        total: float = np.where(is_exact, 0.5 * error**2 + log_spread, -log_cut).sum() + RIDGE * (own**2).sum()
        return total, np.concatenate([design.T @ by_mean, spread_design.T @ by_spread, (by_own + 2 * RIDGE * own).ravel()])

    start: Array = np.zeros(4 * FEATURES + drivers * traits)
    best: Array = minimize(cost, start, jac=True, method="L-BFGS-B", options={"maxiter": 3000}).x
    mean_weights, spread_weights, own = np.split(best, [2 * FEATURES, 4 * FEATURES])
    return mean_weights.reshape(2, -1), spread_weights.reshape(2, -1), own.reshape(drivers, traits)


def main() -> None:
    rows: Array = read(sys.argv[1:])
    is_clean: NDArray[np.bool_] = rows[:, 2] == 1
    # As in `Demand::tests`.
    judgement: Array = rows[:, 1] * np.minimum(0.6 + 0.2 * rows[:, 5 + 6], 1)
    ease, scale, control = fit(rows, rows[:, 3], is_clean, np.column_stack([1 - judgement, judgement]), True)
    is_timed: NDArray[np.bool_] = is_clean & ~np.isnan(rows[:, 4])
    clean: Array = rows[is_timed]
    speed, scatter, pace = fit(clean, clean[:, 4], is_clean[is_timed], np.ones((len(clean), 1)), False)
    # Zero pace is the median driver's, since the few who crawl would drag the mean down.
    speed[:, 0] += np.median(pace[:, 0])
    population: Array = POPULATION_WIDENING * np.cov(np.hstack([control, pace]).T)
    # Clearance is not quite normal: hits are a little more common than its tail says.
    own: Array = control[np.unique(rows[:, 0], return_inverse=True)[1]]
    margin: Array = (rows[:, 5:] * ease[rows[:, 1].astype(int)]).sum(axis=1) + (1 - judgement) * own[:, 0] + judgement * own[:, 1]
    kinds: list[NDArray[np.bool_]] = [rows[:, 1] == 0, rows[:, 1] == 1]
    caution: list[float] = [brentq(lambda less: ndtr(margin[kind] - less).mean() - is_clean[kind].mean(), -1, 1) for kind in kinds]

    print("//! The model's coefficients, as `scripts/fit-flow.py` prints them.\n")
    print("use super::demand::FEATURES;\nuse super::traits::Matrix;\n")
    print("/// For straights, then for curves.\npub(super) type Weights = [[f64; FEATURES]; 2];\n")
    for name, kind, values in [
        ("EASE", "Weights", ease),
        ("CAUTION", "[f64; 2]", caution),
        ("SCALE", "Weights", scale),
        ("SPEED", "Weights", speed),
        ("SPEED_SCATTER", "[f64; 2]", np.exp(scatter[:, 0])),
        ("POPULATION", "Matrix", population),
    ]:
        print(f"pub(super) const {name}: {kind} = {np.round(values, 4).tolist()};")


if __name__ == "__main__":
    main()
