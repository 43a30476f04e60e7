/* The memory bandwidth of a = b + s c on all cores, counting 24 bytes per element as STREAM does.
   Build with: gcc -O3 -march=native -fopenmp. Prints the best of ten passes in GB/s. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    const long n = 1L << 25;
    double *a = malloc(n * sizeof *a), *b = malloc(n * sizeof *b), *c = malloc(n * sizeof *c), best = 1e9;
#pragma omp parallel for
    for (long i = 0; i < n; i++) a[i] = 0, b[i] = 1, c[i] = 2;
    for (int pass = 1; pass <= 10; pass++) {
        double start = omp_get_wtime();
#pragma omp parallel for
        for (long i = 0; i < n; i++) a[i] = b[i] + pass * c[i];
        double seconds = omp_get_wtime() - start;
        if (seconds < best) best = seconds;
    }
    printf("%.1f\n", 24e-9 * n / best);
    return a[n - 1] != 21;
}
