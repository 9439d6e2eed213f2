#!/usr/bin/env python3
"""Compares our embeddings with umap-learn's, and fails if a trustworthiness falls more than 0.03 short.

    pip install 'umap-learn>=0.6.1'
    cargo run --release -p hairpin-embed --example compare | scripts/compare-umap.py
"""

import json
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist
from sklearn.decomposition import PCA
from sklearn.manifold import TSNE, trustworthiness
from umap import UMAP

NEIGHBOURS: int = 15
TOLERANCE: float = 0.03
COLUMNS: tuple[str, ...] = ("fitted", "unseen, among themselves", "unseen, among the fitted")

Rows = NDArray[np.floating[Any]]


def trust_among_fitted(fitted: Rows, unseen: Rows, points: Rows, placed: Rows) -> float:
    """Trustworthiness where an unseen item's neighbours are drawn from the fitted items alone."""
    ranks = cdist(unseen, fitted).argsort(axis=1).argsort(axis=1) + 1
    shown = cdist(placed, points).argsort(axis=1)[:, :NEIGHBOURS]
    excess = np.maximum(np.take_along_axis(ranks, shown, axis=1) - NEIGHBOURS, 0).sum()
    return float(1 - 2 * excess / (len(unseen) * NEIGHBOURS * (2 * len(fitted) - 3 * NEIGHBOURS + 1)))


def trust(data: Rows, points: Rows) -> float:
    return float(trustworthiness(data, points, n_neighbors=NEIGHBOURS))


def report(name: str, runs: list[list[float]]) -> Rows:
    """Prints the mean and range of each column, and returns the means."""
    for column, values in zip(COLUMNS, np.transpose(runs)):
        print(f"{name:20}{column:26}{values.mean():.4f}  ({values.min():.4f} to {values.max():.4f})", flush=True)
    return np.mean(runs, axis=0)


def main() -> None:
    ours: dict[str, Any] = json.load(sys.stdin)
    fitted: Rows = np.array(ours["fitted"])
    unseen: Rows = np.array(ours["unseen"])
    seeds: range = range(len(ours["runs"]))

    def scores(points: Rows, placed: Rows) -> list[float]:
        return [trust(fitted, points), trust(unseen, placed), trust_among_fitted(fitted, unseen, points, placed)]

    def model_scores(model: UMAP | PCA) -> list[float]:
        return scores(model.fit_transform(fitted), model.transform(unseen))

    own = report("our UMAP", [scores(np.array(run["fitted"]), np.array(run["unseen"])) for run in ours["runs"]])
    references: list[Rows] = []
    for name, is_classic in (("umap-learn, classic", True), ("umap-learn, Adam", False)):
        settings: dict[str, Any] = {"n_neighbors": NEIGHBOURS, "min_dist": 0.1, "compatibility_layout": is_classic}
        references.append(report(name, [model_scores(UMAP(random_state=seed, n_jobs=1, **settings)) for seed in seeds]))
    report("PCA", [model_scores(PCA(2, random_state=0))])
    report("our t-SNE", [[trust(fitted, np.array(run["tsne"]))] for run in ours["runs"]])
    report("scikit-learn t-SNE", [[trust(fitted, TSNE(random_state=seed).fit_transform(fitted))] for seed in seeds])
    if np.any(own < np.max(references, axis=0) - TOLERANCE):
        sys.exit(f"our UMAP is more than {TOLERANCE} behind umap-learn")


if __name__ == "__main__":
    main()
