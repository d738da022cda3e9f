// Reads a Matrix Market file with Eigen's loadMarket, and prints what that took.
#include <Eigen/Sparse>
#include <chrono>
#include <cstdio>
#include <unsupported/Eigen/SparseExtra>

int main(int argc, char** argv) {
  auto start = std::chrono::steady_clock::now();
  Eigen::SparseMatrix<double, Eigen::RowMajor> matrix;
  if (argc != 2 || !Eigen::loadMarket(matrix, argv[1])) {
    std::fprintf(stderr, "usage: eigen_read FILE.mtx\n");
    return 2;
  }
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("subject,seconds,entries\neigen,%.6f,%ld\n", seconds.count(), static_cast<long>(matrix.nonZeros()));
}
