use Help;

config const size = 3;

proc main(args: [] string) {
  if args[1] == "--help" then printUsage();
  writeln("then the program goes on");
}
