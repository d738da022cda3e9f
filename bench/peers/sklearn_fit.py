"""Fits a LIBSVM file with scikit-learn, and prints one CSV row.

usage: sklearn_fit.py FILE LOSS L1 L2 INTERCEPT [TARGET SECONDS]

Without a target it reports the least objective that scikit-learn reaches at a tight tolerance. With one it times every
way of fitting the problem, each at the loosest tolerance that brings the objective down to the target, and reports the
fastest. The data is handed over in the layout that each way likes best, and that conversion is not timed.
"""

import statistics
import sys
import time
import warnings
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable, Iterator

import numpy as np
from sklearn.datasets import load_svmlight_file
from sklearn.linear_model import ElasticNet, LogisticRegression, Ridge
from sklearn.svm import LinearSVC

TOLERANCES = [10 ** (-k / 2) for k in range(2, 21)]
TIGHT = 1e-8
MAX_ITERATIONS = 20_000

# A way that is this much slower than the best so far, and not yet accurate, is dropped.
HOPELESS = 1.5


@dataclass
class Way:
    name: str
    estimator: Callable[..., Any]
    features: Any


class Problem:
    def __init__(self, path: str, loss: str, l1: float, l2: float, intercept: bool) -> None:
        self.features, labels = load_svmlight_file(path)
        self.labels = labels if loss == "squared" else np.where(labels == labels.max(), 1.0, -1.0)
        self.loss, self.l1, self.l2, self.intercept = loss, l1, l2, intercept

    def objective(self, model: Any) -> float:
        weights = np.ravel(model.coef_)
        z = self.features @ weights + np.sum(model.intercept_)
        losses = {
            "squared": (z - self.labels) ** 2 / 2,
            "logistic": np.logaddexp(0, -self.labels * z),
            "hinge": np.maximum(0, 1 - self.labels * z),
        }[self.loss]
        return float(losses.mean() + self.l1 * np.abs(weights).sum() + self.l2 * weights @ weights / 2)

    def ways(self) -> Iterator[Way]:
        rows, penalty = len(self.labels), self.l1 + self.l2
        common = dict(fit_intercept=self.intercept, max_iter=MAX_ITERATIONS, random_state=0)
        dense = np.asfortranarray(self.features.toarray())
        if self.loss == "squared" and self.l1 == 0:
            yield Way("cholesky", partial(Ridge, alpha=rows * self.l2, **common), dense)
        elif self.loss == "squared":
            net = partial(ElasticNet, alpha=penalty, l1_ratio=self.l1 / penalty, **common)
            for order in ("cyclic", "random"):
                yield Way(f"gram {order}", partial(net, selection=order, precompute=True), dense)
                yield Way(f"sparse {order}", partial(net, selection=order), self.features.tocsc())
                yield Way(f"dense {order}", partial(net, selection=order), dense)
        elif self.loss == "hinge":
            yield Way("liblinear", partial(LinearSVC, loss="hinge", C=1 / (rows * penalty), **common), self.features)
        else:
            solver, norm = ("liblinear", "l1") if self.l1 > 0 else ("newton-cholesky", "l2")
            logistic = partial(LogisticRegression, penalty=norm, solver=solver, C=1 / (rows * penalty), **common)
            yield Way(solver, partial(logistic, max_iter=200), self.features)

    def fit(self, way: Way, tolerance: float) -> tuple[float, float]:
        """Returns the seconds and the objective."""
        model = way.estimator(tol=tolerance)
        started = time.perf_counter()
        model.fit(way.features, self.labels)
        return time.perf_counter() - started, self.objective(model)


def fastest(problem: Problem, target: float, budget: float) -> tuple[float, float, str]:
    best = (float("inf"), float("nan"), "none reaches the target")
    for way in problem.ways():
        for tolerance in TOLERANCES:
            seconds, objective = problem.fit(way, tolerance)
            if seconds > HOPELESS * best[0]:
                break
            if objective <= target:
                repeats = max(2, min(15, int(budget / seconds)))
                times = [seconds] + [problem.fit(way, tolerance)[0] for _ in range(repeats)]
                best = min(best, (statistics.median(times), objective, f"{way.name} at {tolerance:.0e}"))
                break
    return best


def main(path: str, loss: str, l1: str, l2: str, intercept: str, *timing: str) -> None:
    warnings.simplefilter("ignore")
    problem = Problem(path, loss, float(l1), float(l2), intercept == "true")
    if timing:
        seconds, objective, way = fastest(problem, *map(float, timing))
    else:
        first = next(problem.ways())
        seconds, objective, way = *problem.fit(first, TIGHT), first.name
    print("subject,seconds,objective,way")
    print(f"scikit-learn,{seconds!r},{objective!r},{way}")


if __name__ == "__main__":
    main(*sys.argv[1:])
