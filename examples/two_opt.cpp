// Nearest neighbour, then 2-opt. It reads N, and then N lines of x and y.
// The lines that start with @ are steps to draw. The others are the result.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>

int main() {
    int n;
    if (std::scanf("%d", &n) != 1) return 1;
    std::vector<double> x(n), y(n);
    for (int i = 0; i < n; i++)
        if (std::scanf("%lf %lf", &x[i], &y[i]) != 2) return 1;
    auto d = [&](int a, int b) { return std::hypot(x[a] - x[b], y[a] - y[b]); };

    std::vector<int> tour(n);
    std::iota(tour.begin(), tour.end(), 0);
    double length = 0;
    for (int i = 1; i <= n; i++) {
        for (int j = i + 1; j < n; j++)
            if (d(tour[i - 1], tour[j]) < d(tour[i - 1], tour[i])) std::swap(tour[i], tour[j]);
        length += d(tour[i - 1], tour[i % n]);
        std::printf("@add_edge %d %d %s\n", tour[i - 1], tour[i % n], i < n ? "It is nearest." : "Go home.");
    }
    for (bool improved = true; improved;) {
        improved = false;
        for (int i = 1; i < n; i++)
            for (int j = i + 1; j < n; j++) {
                int a = tour[i - 1], b = tour[i], c = tour[j], e = tour[(j + 1) % n];
                double gain = d(a, b) + d(c, e) - d(a, c) - d(b, e);
                if (gain <= 1e-9 * length) continue;
                std::reverse(tour.begin() + i, tour.begin() + j + 1);
                improved = true;
                std::printf("@plot length=%f\n@remove_edge %d %d\n@remove_edge %d %d\n", length -= gain, a, b, c, e);
                std::printf("@add_edge %d %d\n@add_edge %d %d That saves %.1f.\n", a, c, b, e, gain);
            }
    }
    for (int city : tour) std::printf("%d\n", city);
}
