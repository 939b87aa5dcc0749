writeln("Hello, world!");
