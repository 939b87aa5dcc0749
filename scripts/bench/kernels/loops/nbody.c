#include "kernel.h"

static const double dt = 0.01, softening = 0.1;

typedef struct {
  double position[3], velocity[3], mass;
} Body;

static double squared(const double v[3]) { return v[0] * v[0] + v[1] * v[1] + v[2] * v[2]; }

static void advance(long n, Body *bodies) {
#pragma omp parallel for
  for (long i = 0; i < n; i++) {
    double pull[3] = {0};
    for (long j = 0; j < n; j++) {
      double apart[3];
      for (int d = 0; d < 3; d++) apart[d] = bodies[j].position[d] - bodies[i].position[d];
      double distance = sqrt(squared(apart) + softening);
      double strength = bodies[j].mass / (distance * distance * distance);
      for (int d = 0; d < 3; d++) pull[d] += apart[d] * strength;
    }
    for (int d = 0; d < 3; d++) bodies[i].velocity[d] += pull[d] * dt;
  }
#pragma omp parallel for
  for (long i = 0; i < n; i++)
    for (int d = 0; d < 3; d++) bodies[i].position[d] += bodies[i].velocity[d] * dt;
}

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds");
  Body *bodies = array(n, sizeof *bodies);
  for (long i = 1; i <= n; i++)
    bodies[i - 1] = (Body){.position = {i % 11, i % 13, i % 17}, .mass = 1.0 / (1 + i % 5)};

  double start = now();
  for (long round = 0; round < rounds; round++) advance(n, bodies);
  double seconds = now() - start, energy = 0;

  for (long i = 0; i < n; i++) energy += 0.5 * bodies[i].mass * squared(bodies[i].velocity);
  report(energy, seconds);
}
