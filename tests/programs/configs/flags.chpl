// Every way to set a config, and the complaint for each wrong one.
enum mode { quick, slow }
config const n = 1, title = "none", verbose = false, scale = 1.5, how = mode.quick;
writeln((n, title, verbose, scale, how));
