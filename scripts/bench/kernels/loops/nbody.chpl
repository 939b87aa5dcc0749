// All-pairs gravity on an array of records.
use Report, Time;

config const n = 100, rounds = 2;
const dt = 0.01, softening = 0.1;

record body {
  var position, velocity: 3*real;
  var mass: real;
}

proc squared(v: 3*real) do return v[0] * v[0] + v[1] * v[1] + v[2] * v[2];

var bodies: [1..n] body;
for (b, i) in zip(bodies, 1..) {
  b.position = ((i % 11): real, (i % 13): real, (i % 17): real);
  b.mass = 1.0 / (1 + i % 5);
}

proc advance() {
  forall b in bodies {
    var pull: 3*real;
    for other in bodies {
      const apart = other.position - b.position;
      const distance = sqrt(squared(apart) + softening);
      pull += apart * (other.mass / (distance * distance * distance));
    }
    b.velocity += pull * dt;
  }
  forall b in bodies do b.position += b.velocity * dt;
}

var timer: stopwatch;
timer.start();
for 1..rounds do advance();
timer.stop();

report(+ reduce [b in bodies] 0.5 * b.mass * squared(b.velocity), timer.elapsed());
