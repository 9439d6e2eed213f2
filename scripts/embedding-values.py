#!/usr/bin/env python3
"""Prints scikit-learn's and SciPy's results on seeded data, for crates/embed/tests/samples/reference.json."""

import json

import numpy as np
import scipy
import sklearn
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist
from sklearn.cluster import KMeans
from sklearn.manifold import trustworthiness


def main() -> None:
    random: np.random.Generator = np.random.default_rng(2025)
    data = random.normal(size=(40, 18)).round(3)
    points = (data[:, :2] + random.normal(scale=0.3, size=(40, 2))).round(3)
    values: dict[str, object] = {
        "versions": {"scipy": scipy.__version__, "scikit-learn": sklearn.__version__},
        "data": data.tolist(),
        "points": points.tolist(),
        "trustworthiness": [(count, trustworthiness(data, points, n_neighbors=count)) for count in (1, 5, 15, 19)],
        "linkage": [(int(a), int(b), distance) for a, b, distance, _ in linkage(pdist(points), "average")],
        "scatter": [(k, KMeans(k, n_init=100, random_state=0).fit(points).inertia_) for k in (2, 3, 5)],
    }
    print(json.dumps(values, separators=(",", ":")))


if __name__ == "__main__":
    main()
