// Its time is that of starting and ending a program.
writeln();
