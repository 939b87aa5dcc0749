// `Future`: a value that a task is still computing. Copies of a future share its value.

class chpl_promise {
  type retType;
  var value: sync retType;
}

record Future {
  type retType;
  var chpl_state: shared chpl_promise(retType)?;

  /* A future that no task will fill, and so is not valid. */
  proc init(type retType) {
    this.retType = retType;
  }

  proc init(in state: shared chpl_promise(?)) {
    this.retType = state.retType;
    this.chpl_state = state;
  }

  proc isValid(): bool do return chpl_state != nil;

  proc chpl_checked(param method: string) {
    if !isValid() then halt(method, "() called on invalid future");
    return chpl_state!;
  }

  proc isReady(): bool do return chpl_checked("isReady").value.isFull;

  /* Waits for the value. */
  proc get(): retType do return chpl_checked("get").value.readFF();

  /* The future of `taskFn` applied to this one's value. */
  proc andThen(in taskFn) {
    chpl_checked("andThen");
    return async(new chpl_continuation(taskFn), this);
  }
}

/* Another name for it, which Chapel does not have. */
type future = Future(?);

record chpl_continuation {
  var taskFn;

  proc this(earlier) do return taskFn(earlier.get());
}

private proc promiseOf(type retType) {
  if retType == void then compilerError("the procedure of a future must return a value");
  return new shared chpl_promise(retType);
}

/* Calls `taskFn` in a new task. */
proc async(in taskFn) {
  const state = promiseOf(taskFn().type);
  begin with (in state, in taskFn) state.value.writeEF(taskFn());
  return new Future(state);
}

proc async(in taskFn, in args...) {
  const state = promiseOf(taskFn((...args)).type);
  begin with (in state, in taskFn, in args) state.value.writeEF(taskFn((...args)));
  return new Future(state);
}

record chpl_gatherer {
  proc this(first) do return (first.get(),);
  proc this(first, rest...) do return (first.get(), (...this((...rest))));
}

/* The future of the tuple of their values. */
proc waitAll(futures: Future(?)...) do return async(new chpl_gatherer(), (...futures));
