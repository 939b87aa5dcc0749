const s = "hello world", space = s.find(" ");
writeln(s[..<space], "|", s[space + 1..], "|", s[0..space by 2], "|", s[space..#3]);
const r = (1: byteIndex)..3;
writeln(r, " ", r.idxType == byteIndex, " ", r.size, " ", r.last, " ", r.contains(2: byteIndex));
for i in "abc".byteIndices by -1 do write(i);
writeln(" ", s[(6: codepointIndex)..(8: codepointIndex)]);
