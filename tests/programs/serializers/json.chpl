// What JSON reading accepts, and the class and place of each error.
use IO, JSON, List, Map;

enum color { red, green }
record point { var x: int; var y: real; }
class Tree { var children: list(owned Tree?); }

proc attempt(text, type t) {
  try {
    if text.type == string then writeln(fromJson(text, t));
    else writeln(openBytesReader(text, new jsonDeserializer()).read(t));
  } catch e {
    writeln(e: borrowed Error);
  }
}

attempt('{"y": -1.5E+2, "extra": [{"x": null}, "\\ud800", true], "\\u0078": 3, "last": {}}', point);
attempt(b'\xef\xbb\xbf{\r\n  "x": 1,\r\n  "y": 2\r\n}\r\n', point);
attempt('["\\"\\\\\\/\\u00e9\\ud83d\\ude00", "é"]', list(string));
attempt('{"red": [inf, -inf, nan], "\\"green\\"": [1e400, -0, NaN]}', map(color, 3*real));
attempt('[-128, 255, -9223372036854775808]', (int(8), uint(8), int));
writeln(toJson(b"\xff\x01é\n"), " ", fromJson(toJson(b"\xff\x01"), bytes) == b"\xff\x01");
writeln(toJson((none, here)), fromJson('[null, 1]', (nothing, int))(1));

attempt('', point);
attempt('{\n  "x": 1,\n  "y": 2', point);
attempt('{\r\n  "é": 0, "x": 1\r\n  "y": 2}', point);
attempt(b'\xef\xbb\xbf{"x": 1.0}', point);
attempt('{"x": 1}', point);
attempt('{"x": 1, "y": 2, "z": [1,]}', point);
attempt('{"x": 1, "y": 2} x', point);
attempt("{'x': 1}", point);
for text in ['[1,]', '[01]', '[128]', '[1 2]', '["1"]'] do attempt(text, list(int(8)));
for text in ['[1]', '[1, 2, 3]', '[1., 2]', '[1e, 2]', '[.5, 1]'] do attempt(text, 2*real);
for text in [b'"a\nb"', b'"\x01"', b'"\\q"', b'"\\u12"', b'"\\udc00"', b'"\xff"', b'"a', b'\xff\xfe"'] do
  attempt(text, string);
attempt('"blue"', color);
attempt('{"x": 1}', map(int, int));
attempt('null', owned Tree);
attempt('{"children":[' * 501, owned Tree);
attempt('{"z":' + '[' * 5000, point);
attempt("[" + "1,\n" * 100_000 + "  é, x]", list(int));
writeln(toJson(fromJson('{"children":[' * 500 + ']}' * 500, owned Tree)).size);

// One value after another, in and out of other text.
const lines: jsonReader = openStringReader('{"x":1,"y":2}\n{"x":3,"y":4}\n', new jsonDeserializer());
var p: point;
while lines.read(p) do stdout.withSerializer(jsonSerializer).writef("%? is %5?\n", p, p.x);
writeln(openStringReader('at {"y":6,"x":5};', new jsonDeserializer()).readf("at %?;", p), p);
proc show(writer: jsonWriter) throws do writer.writeln([i in 1..2] i);
show(stdout.withSerializer(jsonSerializer));
