use IO;
writef("[%i] [%5i] [%<5i] [%^5i] [%05i] [%+i] [% i] [%.2r]\n", 42, 42, 42, 42, -42, 42, 42, 42);
writef("[%xu] [%Xu] [%@xu] [%@08xi] [%bi] [%@ou] [%xu] [%bu]\n", 255, 255, 255, -255, 5, 8, max(uint), 0);
writef("[%r] [%r] [%r] [%.3r] [%@r] [%8.2dr] [%<8.2dr] [%08.2dr]\n", 1.0, 1e5, 1e-5, 3.14159, 1.0, 2.675, 0.125, -1.5);
writef("[%er] [%.2Er] [%dr] [%.0dr] [%.0dr] [%.17r]\n", 1234.5, 0.00012, 1.5, 0.5, 1.5, 0.1);
writef("[%xr] [%@xr] [%.1xr] [%Xr] [%xr]\n", 3.0, 0.1, 1.97, 255.5, 0.0);
writef("[%{###.##}] [%{#####}] [%{0###.#}] [%{.##}] [%{6.2dr}] [%{##.}]\n", 3.14159, 42, 2.55, 0.5, 1, 1.2);
writef("[%n] [%n] [%n] [%n] [%m] [%z] [%@z] [%.1dz]\n", 1, 2.5, 3.0i, 1.0 + 2.0i, 2.0i, 1.0 - 2.0i, 1.0 + 2.0i, 1.25 + 2.0i);
writef("[%r] [%5r] [%05r]\n", nan, inf, -inf);
writef("[%s] [%6s] [%<6s] [%.2s] [%c%c] [%s] [%s]\n", "añb", "añb", "añb", "añb", 0x263a, "xyz", true, 1.5);
writef("[%\"S] [%'S] [%{|S}] [%{()S}] [%*S]\n", 'a"b', "c'd", "e", "f)", 0x2f, "g");
writef("[%*i] [%.*dr] [%*.*dr] [%*i] 100%%\n", 4, 7, 2, 1.005, 7, 1, 9.99, -3, 1);
writef("%{[S]} %{*S*} %.3n %.1er\n", "a]", "<", ">", "b", 2, 30);
writeln(1, "a", 2.0, sep = ", ");
write(1, sep = "-");
stdout.write(2, 3, sep = "-");
stdout.writeln(4, 5, sep = "+");
writeln("%.2i".format(7));
record point { var x, y: int; }
writef("[%?] [%?] [%?] [%8?]\n", new point(1, 2), [1, 2], 1..3, (1, 2));
writeln("%s=%03i".format("n", 7), " ", b"%xu".format(171));
for format in ["%i %i", "%q", "no conversion", "%r"] do
  try { format.format("text"); } catch e { writeln(e.message()); }
try { stdout.writef("partial %i\n", "text"); } catch e { writeln("| ", e.message()); }
writef("%i and %i\n", 1);
