// The rate at which threads can read an array from memory: the best of 1, 2, 4 and 8 streams a thread.
// usage: streaming_read BYTES THREADS
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <vector>

typedef double Line __attribute__((vector_size(64)));

static volatile double sink;

template <int Streams>
static void sum(const Line* data, long lines) {
    const long length = lines / Streams;
    Line sums[Streams] = {};
    for (long i = 0; i < length; i++)
        for (int s = 0; s < Streams; s++) sums[s] += data[s * length + i];
    for (int s = 0; s < Streams; s++)
        for (int lane = 0; lane < 8; lane++) sink = sink + sums[s][lane];
}

template <int Streams>
static double medianSeconds(const std::vector<Line>& data, int threads) {
    const long share = data.size() / threads;
    std::vector<double> samples;
    for (int pass = 0; pass < 7; pass++) {
        auto started = std::chrono::steady_clock::now();
        std::vector<std::thread> others;
        for (int t = 1; t < threads; t++) others.emplace_back(sum<Streams>, data.data() + t * share, share);
        sum<Streams>(data.data(), share);
        for (auto& other : others) other.join();
        samples.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
    }
    std::sort(samples.begin(), samples.end());
    return samples[samples.size() / 2];
}

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    std::vector<Line> data(std::atol(argv[1]) / sizeof(Line), Line{1, 1, 1, 1, 1, 1, 1, 1});
    const int threads = std::atoi(argv[2]);
    double best = std::min({medianSeconds<1>(data, threads), medianSeconds<2>(data, threads),
                            medianSeconds<4>(data, threads), medianSeconds<8>(data, threads)});
    std::printf("subject,seconds,GB/s\nnative read,%g,%g\n", best, data.size() * sizeof(Line) / best * 1e-9);
}
