/* The paper's method on LAPACK: the eigenvalues of Re W and of Im W, by two calls of dsbev_2stage.
   Its time does not depend on the entries, so they are pseudo-random.
   Usage: band_baseline N HALF_BANDWIDTH. Prints the seconds spent in LAPACK and OpenBLAS's version and kernel. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

extern void dsbev_2stage_(const char *, const char *, const int *, const int *, double *, const int *,
                          double *, double *, const int *, double *, const int *, int *, size_t, size_t);
extern char *openblas_get_config(void);

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const int n = atoi(argv[1]), b = atoi(argv[2]), rows = b + 1, one = 1, query = -1;
  double *band = malloc(sizeof(double) * rows * n), *values = malloc(sizeof(double) * n);
  double size, unused, seconds = 0;
  int info;
  dsbev_2stage_("N", "L", &n, &b, band, &rows, values, &unused, &one, &size, &query, &info, 1, 1);
  const int length = (int)size;
  double *work = malloc(sizeof(double) * length);
  for (int part = 0; part < 2; part++) {
    for (size_t i = 0; i < (size_t)rows * n; i++) band[i] = drand48() - 0.5;
    const double start = now();
    dsbev_2stage_("N", "L", &n, &b, band, &rows, values, &unused, &one, work, &length, &info, 1, 1);
    seconds += now() - start;
    if (info != 0) return 1;
  }
  printf("%.3f %s\n", seconds, openblas_get_config());
  return 0;
}
