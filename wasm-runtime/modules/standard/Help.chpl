// For a program whose `main` takes the arguments, and so gets `--help` itself.

/* Prints what `--help` otherwise would: the runtime's flags and the program's configs. */
proc printUsage() do chpl_showUsage();
