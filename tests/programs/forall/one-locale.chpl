var A: [1..2] int;
on Locales[numLocales - 1] do local { A[1] = here.id + 1; }
writeln(A, " ", here, " ", LocaleSpace, " ", A.locale == here, " ", here.gpus.size);
