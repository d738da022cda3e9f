"""Solves H z + w z^3 = b with PETSc's SNES, and prints the time of its fastest configuration as CSV.

Usage: petsc_equations.py PROBLEM_FILE TARGET SECONDS

Every configuration is run once. The quickest are then repeated for SECONDS each, and the least median is reported.
A time covers set-up and solve, but not the assembly of H. Every answer is checked by its recomputed residual.
"""

import itertools
import statistics
import sys
import time
from dataclasses import dataclass

import numpy as np
from petsc4py import PETSc

FINALISTS = 3
MAX_LINEAR_STEPS = 10_000


@dataclass(frozen=True)
class Problem:
    matrix: PETSc.Mat
    weights: np.ndarray
    rhs: np.ndarray
    target: float
    product_seconds: float


@dataclass(frozen=True)
class Configuration:
    krylov: str
    preconditioner: str
    forcing_terms: bool = False
    ordering: str = ""

    def __str__(self) -> str:
        words = [self.krylov, self.preconditioner, self.ordering, "ew" if self.forcing_terms else ""]
        return " ".join(word for word in words if word)


CONFIGURATIONS = [
    Configuration(krylov, preconditioner, forcing_terms)
    for preconditioner, krylov, forcing_terms in itertools.product(
        ["ilu", "jacobi", "none"], ["bcgs", "gmres"], [True, False]
    )
] + [Configuration("preonly", "lu", ordering=ordering) for ordering in ["nd", "amd"]]


def read(path: str, target: float) -> Problem:
    with open(path, "rb") as file:
        size, entries = (int(count) for count in np.fromfile(file, ">i4", 2))
        starts, columns = (np.fromfile(file, ">i4", count).astype(PETSc.IntType) for count in (size + 1, entries))
        values, weights, rhs = (np.fromfile(file, ">f8", count).astype(float) for count in (entries, size, size))
    matrix = PETSc.Mat().createAIJ((size, size), csr=(starts, columns, values))
    # The Jacobian and its factorisations need every diagonal entry stored.
    matrix.setOption(PETSc.Mat.Option.NEW_NONZERO_ALLOCATION_ERR, False)
    matrix.setDiagonal(matrix.getDiagonal())
    return Problem(matrix, weights, rhs, target, product_seconds(matrix))


class Callbacks:
    """The residual and the Jacobian, with no temporary arrays and no copy of H after the first."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self.problem = problem
        self.deadline = deadline
        self.weights = PETSc.Vec().createWithArray(problem.weights)
        self.diagonal = problem.matrix.getDiagonal()
        self.work = self.diagonal.duplicate()

    def residual(self, _snes: PETSc.SNES, z: PETSc.Vec, value: PETSc.Vec) -> None:
        self.weighted_square(z)
        self.work.pointwiseMult(self.work, z)
        self.problem.matrix.multAdd(z, self.work, value)
        if time.perf_counter() > self.deadline:
            value.set(np.nan)

    def jacobian(self, _snes: PETSc.SNES, z: PETSc.Vec, jacobian: PETSc.Mat, _same: PETSc.Mat) -> None:
        self.weighted_square(z)
        self.work.aypx(3.0, self.diagonal)
        jacobian.setDiagonal(self.work)

    def weighted_square(self, z: PETSc.Vec) -> None:
        self.work.pointwiseMult(z, z)
        self.work.pointwiseMult(self.work, self.weights)


def solve(problem: Problem, configuration: Configuration, limit: float = np.inf) -> tuple[float, int]:
    """Returns the seconds, which are infinite if the answer is wrong or the limit was passed, and the Newton steps."""
    linear_steps = int(min(MAX_LINEAR_STEPS, 1 + limit / problem.product_seconds))
    started = time.perf_counter()
    callbacks = Callbacks(problem, started + limit)
    jacobian = problem.matrix.duplicate(copy=True)
    snes = PETSc.SNES().create()
    z, value = problem.matrix.createVecs()
    snes.setFunction(callbacks.residual, value)
    snes.setJacobian(callbacks.jacobian, jacobian)
    snes.setTolerances(rtol=0, atol=problem.target, stol=0, max_it=100)
    snes.setUseEW(configuration.forcing_terms)
    ksp = snes.getKSP()
    ksp.setType(configuration.krylov)
    ksp.setTolerances(max_it=linear_steps)
    ksp.getPC().setType(configuration.preconditioner)
    if configuration.ordering:
        ksp.getPC().setFactorOrdering(configuration.ordering)
    snes.solve(PETSc.Vec().createWithArray(problem.rhs), z)
    seconds = time.perf_counter() - started
    steps = snes.getIterationNumber()
    problem.matrix.mult(z, value)
    residual = np.linalg.norm(value.array + problem.weights * z.array**3 - problem.rhs)
    snes.destroy()
    jacobian.destroy()
    return (seconds if residual <= problem.target else np.inf), steps


def product_seconds(matrix: PETSc.Mat) -> float:
    x, y = matrix.createVecs()
    started = time.perf_counter()
    for _ in range(10):
        matrix.mult(x, y)
    return (time.perf_counter() - started) / 10


def screen(problem: Problem) -> list[Configuration]:
    """Returns the quickest configurations. One that takes twice the best time so far is cut short."""
    times: dict[Configuration, float] = {}
    for configuration in CONFIGURATIONS:
        best = min(times.values(), default=np.inf)
        times[configuration] = solve(problem, configuration, 2 * best)[0]
    quickest = sorted(times, key=times.get)[:FINALISTS]
    return [each for each in quickest if times[each] < 2 * times[quickest[0]]]


def median_seconds(problem: Problem, configuration: Configuration, budget: float) -> float:
    times: list[float] = []
    while len(times) < 3 or sum(times) < budget:
        times.append(solve(problem, configuration)[0])
    return statistics.median(times)


def main() -> None:
    problem = read(sys.argv[1], float(sys.argv[2]))
    medians = {each: median_seconds(problem, each, float(sys.argv[3])) for each in screen(problem)}
    print("subject,seconds,iterations,linear solver")
    if medians:
        best = min(medians, key=medians.get)
        print(f"petsc,{medians[best]},{solve(problem, best)[1]},{best}")
    else:
        print("petsc,,,none solved it")


if __name__ == "__main__":
    main()
