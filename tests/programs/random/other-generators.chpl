use Random.PCGRandomLib, NPBRandom;

// The first values of the PCG reference's demonstration, with seed 42 and sequence 54.
const inc = pcg_getvalid_inc(54);
var pcg: pcg_setseq_64_xsh_rr_32_rng;
pcg.srandom(42, inc);
writef("%xu %xu\n", pcg.random(inc), pcg.random(inc));
pcg.advance(inc, max(uint));
writeln(pcg.bounded_random(inc, 1000) == 0x7b47f409 % 1000, " ",
        && reduce for skip in 3..50 do pcg.bounded_random_vary_inc(inc, 0x9000_0000, 42, skip, 100, 2) < 0x9000_0000);

// The others give each value of their width once.
for bits in [1, 5, 8, 11] {
  var any = new pcg_setseq_N_rxs_m_xs_N_rng(bits), seen: [0..<1 << bits] bool;
  any.srandom(3, inc);
  for seen do seen[any.random(inc): int] = true;
  write(&& reduce seen, " ");
}
proc agrees(type generator) {
  var fixed: generator;
  type word = fixed.state.type;
  var any = new pcg_setseq_N_rxs_m_xs_N_rng(numBits(word));
  fixed.srandom(42, inc: word);
  fixed.advance(inc: word, 2);
  any.srandom(42, inc);
  any.advance(inc, 1);
  any.random(inc);
  return fixed.random(inc: word) == any.random(inc);
}
writeln((agrees(pcg_setseq_8_rxs_m_xs_8_rng), agrees(pcg_setseq_16_rxs_m_xs_16_rng),
         agrees(pcg_setseq_32_rxs_m_xs_32_rng), agrees(pcg_setseq_64_rxs_m_xs_64_rng)));

// NPB's values are seed * 5**(13 k) modulo 2**46, over 2**46.
const npb = new NPBRandomStream(seed = 314159265);
writeln(npb.getNext() == (314159265 * 5 ** 13 % 2 ** 46) / 2.0 ** 46, " ", npb);
var A: [1..20000] real, Z: [1..2] complex;
fillRandom(A, 314159265);
fillRandom(Z, 314159265);
writeln(A[20000] == npb.getNth(19999), " ", Z[2] == (A[3], A[4]): complex, " ", oddTimeSeed() % 2);
npb.skipToNth(0);
var same = true;
forall (a, r) in zip(A, npb.iterate(A.domain)) with (&& reduce same) do same &&= a == r;
writeln(same);
try { npb.skipToNth(-1); } catch e { writeln(e.message()); }
