try {
  coforall 1..2 do throw new IllegalArgumentError("no");
} catch errors: TaskErrors {
  // Taking one out leaves the other first.
  const taken = owned.release(errors.first());
  writeln(taken!.message(), " ", errors.first()!.message(), " ", errors.message());
  delete taken;
}
warning(msg = "named");
