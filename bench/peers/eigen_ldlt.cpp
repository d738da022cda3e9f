// Times Eigen's SimplicialLDLT, with its own AMD ordering, on one thread.
// Usage: eigen_ldlt LOWER_TRIANGLE.mtx SECONDS_PER_PHASE
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <unsupported/Eigen/SparseExtra>
#include <vector>

template <typename Task>
double medianSeconds(double budget, Task task) {
    using Clock = std::chrono::steady_clock;
    std::vector<double> samples;
    for (double spent = 0; spent < budget || samples.size() < 3; spent += samples.back()) {
        auto started = Clock::now();
        task();
        samples.push_back(std::chrono::duration<double>(Clock::now() - started).count());
    }
    std::sort(samples.begin(), samples.end());
    return samples[samples.size() / 2];
}

int main(int argc, char** argv) {
    Eigen::SparseMatrix<double> lower;
    if (argc != 3 || !Eigen::loadMarket(lower, argv[1])) {
        std::fprintf(stderr, "usage: eigen_ldlt LOWER_TRIANGLE.mtx SECONDS_PER_PHASE\n");
        return 2;
    }
    double budget = std::atof(argv[2]);
    Eigen::VectorXd b = lower.selfadjointView<Eigen::Lower>() * Eigen::VectorXd::Ones(lower.rows());
    Eigen::VectorXd x;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> ldlt;
    double analyse = medianSeconds(budget, [&] { ldlt.analyzePattern(lower); });
    double factor = medianSeconds(budget, [&] { ldlt.factorize(lower); });
    if (ldlt.info() != Eigen::Success) {
        std::fprintf(stderr, "%s: the factorisation failed\n", argv[1]);
        return 1;
    }
    double solve = medianSeconds(budget, [&] { x = ldlt.solve(b); });
    double residual = (lower.selfadjointView<Eigen::Lower>() * x - b).norm() / b.norm();
    long entries = ldlt.matrixL().nestedExpression().nonZeros() + lower.rows();
    std::printf("subject,seconds,analyse,solve,entries,residual\n");
    std::printf("eigen,%.6g,%.6g,%.6g,%ld,%.3g\n", factor, analyse, solve, entries, residual);
}
