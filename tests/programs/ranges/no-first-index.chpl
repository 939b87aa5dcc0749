for i in ..3 do writeln(i);
