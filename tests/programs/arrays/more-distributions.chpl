use BlockCycDist, PrivateDist, ReplicatedDist, ReplicatedVar, HashedDist;
use DimensionalDist2D, BlockDim, BlockCycDim, ReplicatedDim;

const space = {1..2, 1..3};
const blocks: domain(2) dmapped new blockCycDist(startIdx = space.lowBound, blocksize = (2, 3)) = space;
var A: [blocks] int = [(i, j) in blocks] 10 * i + j;
const line = {-2..2} dmapped new blockCycDist(startIdx = 0, blocksize = 4, targetLocales = Locales);
writeln(A, "\n", line, " ", + reduce [part in line.localSubdomains()] part.size);

var counts: [PrivateSpace] int, busy: [PrivateSpace] atomic bool = true;
coforall loc in Locales with (ref counts) do on loc do counts[here.id] += 7;
const perLocale = new privateDist();
writeln(counts, " ", busy[0].read(), " ", ({1..9} dmapped perLocale).size, " ",
        perLocale.idxToLocale(0).id, " ", perLocale.targetLocales().size);

const everywhere = new replicatedDist();
var copies: [{1..3} dmapped everywhere] int = 1;
copies.replicand(Locales[0]) = [4, 5, 6];
copies.replicand(here)[2] = 0;
var grid: domain(2) dmapped new replicatedDist(Locales) = space;
writeln(copies, " ", grid, " ", everywhere.idxToLocale(1, 2).id, " ", everywhere.targetLocales().size);

var scale: [rcDomain] real, collected: [LocaleSpace] real;
rcReplicate(scale, 2);
rcLocal(scale) += 0.5;
rcRemote(scale, Locales[0]) *= 2;
rcCollect(scale, collected);
writeln(scale(1), " ", collected);

record byLength {
  proc this(word: string, targets: [?D] locale): D.idxType do return word.size % D.size;
}
var words: domain(string) dmapped new hashedDist(idxType = string, mapper = new byLength());
var lengths: [words] int;
words += "one";
words += "three";
forall word in words with (ref lengths) do lengths[word] = word.size;
const hashed = new hashedDist(int), primes = {2, 3, 5} dmapped hashed;
writeln(+ reduce lengths, " ", + reduce primes, " ", hashed.idxToLocale(3).id, " ",
        hashed.targetLocales().size, " ", hashed.mapper(3, Locales));

const locales = reshape(Locales, {0..0, 0..0});
writeln(space dmapped new dimensionalDist2D(locales, new ReplicatedDim(numLocales = 1),
                                            new BlockCyclicDim(numLocales = 1, lowIdx = 1, blockSize = 2)));
const rows: domain(2) dmapped new dimensionalDist2D(locales, new BlockDim(1, 1..2), new BlockDim(1, 1, 3)) = space;
writeln(rows.size);
