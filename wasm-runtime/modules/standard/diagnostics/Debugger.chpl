// Places for a debugger to stop. These act as they do natively when none is attached.

config param disableDebugTraps = false;

proc breakpoint {}

proc debugTrap {
  if !disableDebugTraps then chpl_failWith("a debug trap was raised, and no debugger is attached");
}
