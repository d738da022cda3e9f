// Times y = A x with Eigen's row-major sparse matrix, on one thread.
// usage: eigen_product FILE SECONDS
// FILE holds, in native byte order: rows, columns, entries, the row starts and the columns as int32, then the values.
#include <Eigen/Sparse>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

template <class T>
static void read(std::ifstream& in, T* into, long count) {
    in.read(reinterpret_cast<char*>(into), count * sizeof(T));
}

static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

__attribute__((noinline)) static void multiply(const Matrix& a, const Eigen::VectorXd& x, Eigen::VectorXd& y) {
    y.noalias() = a * x;
}

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    std::ifstream in(argv[1], std::ios::binary);
    int shape[3];
    read(in, shape, 3);
    Matrix a(shape[0], shape[1]);
    a.resizeNonZeros(shape[2]);
    read(in, a.outerIndexPtr(), shape[0] + 1L);
    read(in, a.innerIndexPtr(), shape[2]);
    read(in, a.valuePtr(), shape[2]);
    if (!in) return 1;

    Eigen::VectorXd x = Eigen::VectorXd::Random(shape[1]), y(shape[0]);
    const int batch = 1 + 500000 / (shape[2] + 1);
    std::vector<double> samples;
    for (double end = now() + std::atof(argv[2]); samples.size() < 5 || now() < end;) {
        double started = now();
        for (int i = 0; i < batch; i++) multiply(a, x, y);
        samples.push_back((now() - started) / batch);
    }
    std::sort(samples.begin(), samples.end());
    std::printf("subject,seconds\nEigen,%g\n", samples[samples.size() / 2]);
}
