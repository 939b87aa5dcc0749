// A reduce intent starts each task from the identity, and includes the earlier value.
var sum = 2, product = 3, most = 0, least = 0, all = true, any = false, both = 0xff, either = 0x100, odd = 0;
coforall i in 1..4 with (+ reduce sum, * reduce product, max reduce most, min reduce least, && reduce all,
                         || reduce any, & reduce both, | reduce either, ^ reduce odd) {
  assert(sum == 0 && product == 1 && all && !any);
  sum = i; product reduce= i; most reduce= i; least = -i; all = i < 4; any = i == 4;
  both &= 0xf0 | i; either |= i; odd ^= i;
}
writeln((sum, product, most, least, all, any, both, either, odd));
