use BlockDist, CyclicDist;

const space = {1..2, 1..3};
const B = space dmapped new blockDist(boundingBox = space);
const C = {0..5} dmapped new cyclicDist(startIdx = 0);
var X: [B] int, Y: [C] int = 1;
forall (i, j) in B do X[i, j] = i * j + here.id;
writeln(X, "\n", + reduce Y, " ", X.localSubdomain(), " ", C.localSubdomain(Locales[0]));

writeln(blockDist.createDomain(1..3, 0..1), " ", cyclicDist.createDomain({1..9 by 4}));
writeln(blockDist.createArray(1..3, real), " | ", blockDist.createArray({1..3}, int, 7));
writeln(cyclicDist.createArray(1..3, int, [4, 5, 6]), " | ", cyclicDist.createArray(C, int, C * 2));
writeln(blockDist.createArray(1..2, 1..1, bool, targetLocales = Locales).shape);

const dist = new blockDist({1..8}, targetLocales = Locales);
var growing: domain(1) dmapped dist = {1..2};
var G: [growing] int = 5;
growing = {1..3};
writeln(G, " ", dist.createDomain(2..4), " ", dist.createArray(1..2, int), " ", dist.boundingBox);
writeln({1..2} dmapped growing.distribution, " ", X.targetLocales().shape, " ", X[1, 1].locale.id);
writeln({1..2, 1..2} dmapped new cyclicDist(startIdx = (1, 1)));

coforall loc in Locales do on loc do
  for i in Y.localSubdomain() do Y.localAccess(i) = i;
writeln(Y);
