// Unicode 17.0, written by scripts/unicode-tables.js. Numbers are in base 36, each after a space.
// A class is its name, then for each range its distance from the previous one, and its high end less its low.
// The case table has runs: the first codepoint, the last less the first, the step, and the first's next case.

param asciiTable =
  "alnum 1c 9 8 p 7 p;alpha 1t p 7 p;ascii 0 3j;blank 9 0 n 0;cntrl 0 v 2o 0;digit 1c 9;graph x 2l;" +
  "lower 2p p;print w 2m;punct x e b 6 r 5 r 3;space 9 4 j 0;upper 1t p;word 1c 9 8 p 5 0 2 p;xdigi" +
  "t 1c 9 8 5 r 5";

param categoryTable =
  "Cc 0 v 2o w;Cf 4t 0 11v 5 n 0 5d 0 1e 0 ap 1 29 0 2zw 0 1kt 4 r 4 1e 4 2 9 17yo 0 6y 2 3b6 0 g 0" +
  " 6zn f qxt 3 440 7 h407 0 v 2n;Co 188w 4xr jpc1 1ekd 3 1ekd;Cs 16o0 1kv;Ll 2p p 1n 0 16 n 2 7 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 1 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 1 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3 0 2 0 2 2 3 0 2 0 3 0 4 1 5 0 3 0 4 2 3 0 3 0 2 0 2 " +
  "0 3 0 2 1 2 0 3 0 4 0 2 0 3 1 3 2 7 0 3 0 3 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 1 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 1 3 0 2 0 4 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 6 3 0 3 1 2 0 5 0 2 0 2 0 2 0 2 1w 3 p 5e 0 2 0 " +
  "4 0 4 2 j 0 s y 2 1 4 2 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 4 2 0 3 0 3 1 1g 1b 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 a 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 1 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 1d 14 288 16 3 2 l5 5 1oj 8 2 0 3a 17 1s c 2 x 2v 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 8 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 8 9 5 b 7 9 7 9 5 b 7 9 7 9 " +
  "d 3 7 9 7 9 7 9 4 2 1 7 0 4 2 2 1 9 3 3 1 9 7 b 2 2 1 7n 0 4 1 4 0 s 0 5 0 5 0 3 1 9 3 5 0 1i 0 " +
  "23w 1b 2 0 4 1 2 0 2 0 2 0 5 0 2 1 2 5 6 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2" +
  " 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2" +
  " 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 1 8 0 2 0 5 0 d 11 2 0 6 0 nx0 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 k 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3s 0 2 0 2 0 2 0 2 0 2 0 2 2 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2" +
  " 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 7 2 0 2" +
  " 0 3 0 2 0 2 0 2 0 2 0 5 0 2 0 3 0 2 2 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 6 0 6 0 2 0 2 0 2" +
  " 0 2 0 2 0 2 0 2 0 5 0 2 0 3 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 r 0 4 0 mu 16 6 8 8 27 fnl 6 d 4 tm p" +
  " y6 13 3t z 4c a 2 e 2 6 2 1 1dw 1e 3i l 27v v gw1 v 1o o k07 p r 6 2 h r p r 3 2 0 2 6 2 a r p " +
  "r p r p r p r p r p r p r p r r t o 2 5 r o 2 5 r o 2 5 r o 2 5 r o 2 5 2 0 1f9 9 2 j 7 5 1yw x;" +
  "Lm j4 h 5 b f 4 8 0 2 0 3q 0 6 0 db 0 6f 0 4l 1 7i 1 5 0 w 0 a 0 4 0 4h 0 4o 0 yd 0 3k 0 fq 0 1c" +
  "r 0 30 0 h0 0 cx 5 4v 1q e 0 z 10 j6 0 e 0 h c 2cg 1 6q 0 5c 0 d2 0 18 4 6 0 2q 1 2m 2 lxz 0 yr " +
  "5 7j 0 37 0 t 1 3e 8 29 0 o 0 2x 3 4 1 d2 0 n 0 3u 0 31 0 m 1 2w 3 a 0 glj 0 1a 1 1k1 5 2 15 2 8" +
  " 13o 0 x 0 9i 0 2z8 0 faf 3 e5 2 15 1 fb c 1t 1 2 0 f 1 cn1 3 2 6 2 1 9iq 1p 5m 6 q6 0 es 0 gc 0" +
  ";Lo 4q 0 g 0 75 0 5 3 5t 1 mz q 5 3 1a v 2 9 10 1 2 2q 2 0 p 1 b 2 3 0 h 0 2 t u 2g c 0 p w m l " +
  "17 o 8 a 6 n 2 6 h 14 1o 1h 4 0 j 0 8 9 h e 5 7 3 1 3 l 2 6 2 0 4 3 4 0 h 0 e 1 2 2 f 1 b 0 9 5 " +
  "5 1 3 l 2 6 2 1 2 1 2 1 w 3 2 0 k 2 h 8 2 2 2 l 2 6 2 1 2 4 4 0 j 0 g 1 o 0 c 7 3 1 3 l 2 6 2 1 " +
  "2 4 4 0 v 1 2 2 g 0 i 0 2 5 4 2 2 3 4 1 2 0 2 1 4 1 4 2 4 b n 0 1h 7 2 2 2 m 2 f 4 0 r 2 2 1 3 1" +
  " v 0 5 7 2 2 2 m 2 9 2 4 4 0 v 2 2 1 g 1 i 8 2 2 2 14 3 0 h 0 6 2 9 2 p 5 6 h 4 n 2 8 2 0 3 6 1n" +
  " 1b 2 1 d 5 1o 1 2 0 2 4 2 n 2 0 2 9 2 1 a 0 3 4 o 3 x 0 1s 7 2 z s 4 38 16 l 0 h 5 5 3 4 0 4 1 " +
  "8 2 5 c d 0 36 94 2 3 3 6 2 0 2 3 3 14 2 3 3 w 2 3 3 6 2 0 2 3 3 e 2 1k 2 3 3 1u 12 f 36 h7 3 g " +
  "2 p 6 22 7 7 8 h e i f h f c 2 2 g 1f 15 0 1w y 2 1g 8 4 3 x 2 0 6 1x b u 1e t 3 4 c 17 5 p 1j m" +
  " a 1g 4x 1a i 7 1j t e 1 b 17 r z 16 2 b t 36 3 2 5 2 1 4 0 u3 3 2d4 1j p m a 6 2 6 2 6 2 6 2 6 " +
  "2 6 2 6 2 6 fc 0 1i 0 5 2d 9 0 2 2h 5 0 6 16 2 2l i v 1d f e9 533 1t g7o 2 vq 1w 13 9 7f 5 f b 1" +
  " 1v 0 1e 1x 4q 0 2w 0 4 6 2 2 2 3 2 m u 1f f 1d 1r 5 4 0 2 1 c r b m q s 8 1a 1a 4 3 8 b 4 2 14 " +
  "o 2 2 7 l f 2 5 4 0 4 1d 2 0 4 1 3 4 3 0 2 0 p 1 4 a 8 0 f 5 3 5 3 5 a 6 2 6 42 y u 8mb d m 5 1c" +
  " 6it a5 3 2x 1w 0 2 9 2 c 2 4 2 0 2 1 2 1 2 2z y a2 j 1r 3 1h 15 b 39 4 2 3q 2y 9 2 18 3 u 4 5 3" +
  " 5 3 5 3 2 10 b 2 p 2 i 2 1 2 e 3 d z 3e au s 4 1c 1c v e j 2 7 7 11 b t 3 z 5 7 3l 25 2r 13 9 1" +
  "f 2l 1f d 8m a l b 7 49 5 3 0 2 17 2 1 4 0 3 m b m a u 1u i 2 1 b l b p 7 p 13 1j 7 1 1t 0 g 3 2" +
  " 2 2 s 17 s 4 s 10 7 2 r s 1h b l b i e h 33 20 54 z 13 3 2 0 8h 15 7 1 h 2 2 1 1l s b 0 9 l 17 " +
  "h 1b k s m d 1g 1m 1 3 0 e 18 x o r z u 0 3 0 9 y 4 0 d 1b f 3 m 0 2 0 10 h 2 o k 1 1s 6 2 0 2 3" +
  " 2 e 2 9 8 1a 13 7 3 1 3 l 2 6 2 1 2 4 4 0 j 0 d 4 v 9 2 0 3 0 2 11 2 0 q 0 2 0 19 1g j 3 l 2 v " +
  "1b l 1 2 0 55 1a 16 3 11 1b l 0 1o 16 e 0 20 q 12 6 56 17 5w 7 3 0 3 7 2 1 2 n g 0 2 0 2n 7 3 12" +
  " h 0 2 0 t 0 b 13 8 0 m 0 c 19 k 0 j 20 5k w w 8 2 10 i 0 1e t 35 6 2 1 2 11 m 0 q 5 2 1 2 v f 0" +
  " o 14 2 1 79 i g 0 2 c 2 x 3h 0 28 pl 6f 5f 219 2o g tr i 5 q 32y 6 g6 5a2 t 1cz fs 8 u i 26 i t" +
  " j 1b 1g k 6 i c4 13 ba 22 6 0 4w 5p1 16 v 2q 36 6q6 82 g 0 u 2 3 0 f 3 9 az 1s5 2y 6 c 4 8 8 9 " +
  "6sx 0 dy 18 y 0 8y t j 17 dh q 6e t 3 0 5s u 2 2 2 1 2 6 3 4 a 0 6a 6 2 3 2 1 2 e 2 5g 118 3 2 q" +
  " 2 1 2 0 3 0 2 9 2 3 2 0 2 0 7 0 5 0 2 0 2 0 2 2 2 1 2 0 3 0 2 0 2 0 2 0 2 0 2 1 2 0 3 3 2 6 2 3" +
  " 2 3 2 0 2 9 2 g 6 2 2 4 2 g 3et wyn x 3dp 3 4gd 3 5rk g h9 1wj f1 15v 3t6 6 6jt;Lt cl 0 3 0 3 0" +
  " 13 0 5ue 7 9 7 9 7 d 0 g 0 1c 0;Lu 1t p 2u m 2 6 y 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 3 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "1 2 0 2 0 4 1 2 0 2 1 2 2 3 3 2 1 2 2 4 1 2 1 2 0 2 0 2 1 2 0 3 0 2 1 2 2 2 0 2 1 4 0 8 0 3 0 3 " +
  "0 3 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3 0 3 0 2 2 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 8 1 2 1 3 0 2 3 2 0 2 0 2 0 2 0 82 0 2 0 4 0 9 0 7 0 2 2 2 0 2 1 2 g 2 8 10 0 3 2 4 0 2 0 " +
  "2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 6 0 3 0 2 1 3 1e 1d 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 a 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 1 2 0 2 0 2 0 2 0 2 0 2 0 3 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3 11 28a 11 2 0 6 0 k3 2d " +
  "1p0 0 7 16 3 2 8x 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 " +
  "2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 " +
  "2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 " +
  "2 0 2 0 2 0 2 0 2 0 2 0 2 0 a 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 " +
  "2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 " +
  "2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 a 7 9 5 b 7 9 7 9 5 c 0 2 0 2 0 2 0 9 7 21 3 d 3 d 3 d 4 c 3 7b " +
  "0 5 0 4 2 3 2 3 0 4 4 7 0 2 0 2 0 2 3 3 3 b 1 6 0 1q 0 22l 1b 1d 0 2 2 3 0 2 0 2 0 2 3 2 0 3 0 9" +
  " 2 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2" +
  " 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2" +
  " 0 2 0 9 0 2 0 5 0 nym 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0" +
  " 2 0 2 0 2 0 2 0 k 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 3s 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 4 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 b 0 2 0 2 1 2 0 2 0 2 0 2 0 5 0 2 0 3 0 2 0 4 0 2 0 2 0 2 0 2 " +
  "0 2 0 2 0 2 0 2 0 2 0 2 4 2 4 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 3 2 0 2 1 2 0 2 0 2 0 2 0 2 0 2 0 2 " +
  "0 2 0 p 0 h7w p xy 13 3t z 4d a 2 e 2 6 2 1 1d7 1e 4e l 27v v gw1 v 1t o k08 p r p r p r 0 2 1 3" +
  " 0 3 1 3 3 2 7 r p r 1 2 3 3 7 2 6 s 1 2 3 2 4 2 0 4 6 s p r p r p r p r p r p v o y o y o y o y" +
  " o y 0 3ee x;Mc 1s3 0 1k 0 3 2 9 3 2 1 1f 1 1n 2 7 1 3 1 b 0 18 0 1n 2 1v 0 1n 2 9 0 2 1 1i 1 1n" +
  " 0 2 0 7 1 3 1 b 0 2v 1 2 1 4 2 2 2 b 0 16 2 1q 3 1q 1 1n 0 2 4 3 1 2 1 a 1 t 0 f 1 1n 2 6 2 2 2" +
  " b 0 17 1 24 2 7 7 j 1 97 1 1s 0 4s 1 5 0 7 0 3 1 q 1 b 2 3 6 m 1 3 5 3 0 b 2 1a1 0 v 0 3m 0 8 7" +
  " 2 1 9n 3 3 2 5 1 2 5 69 1 1n 0 2 0 a 0 2 1 9 5 42 0 1d 0 6 0 2 4 2 1 1q 0 v 0 5 1 3 0 1p 0 3 2 " +
  "2 0 4 1 1d 7 9 1 4s 0 m 0 3sn 1 np0 1 3 0 2h 1 1f f 3z 1 1c 0 1d 1 5 1 3 2 33 1 3 1 p 0 1a 0 2 0" +
  " 32 0 3 1 6 0 6m 1 2 1 2 1 2 0 jro 0 2 0 3k 0 1a 2 5 1 38 0 p 1 1o 0 1d 2 a 1 e 0 2m 2 4 1 2 0 4" +
  "r 2 w 1 1n 1 2 3 3 1 3 2 a 0 b 1 2d 2 8 0 3 0 2 3 2 1 2 0 2u 2 9 1 4 0 2z 2 7 0 2 3 3 0 6m 2 7 3" +
  " 3 0 36 2 9 1 2 0 32 0 2 1 7 0 2w 0 2 1 5 0 7a 2 a 0 6w 5 2 1 5 0 3 0 2 0 3z 2 9 3 5 0 2d 0 u 1 " +
  "1r 0 5m 0 4 0 2 0 5k 0 f 0 2z 0 8 0 3 0 5y 4 5 1 2 0 9r 1 d 0 1d 1 9 1 2 0 d0p 2 2sl 1i 2x 1 j90" +
  " 1 7 5;Me w8 1 4dx 0 17j 3 2 2 qdo 2;Mn lc 33 7o 4 7e 18 2 0 2 1 2 1 2 0 21 a 1d k h 0 2u 6 3 5 " +
  "3 1 2 3 10 0 v q 2k a 1n 8 a 0 p 3 2 8 2 2 2 4 18 2 1o 8 17 n 2 v 1k 0 2 0 5 7 5 0 4 6 b 1 u 0 1" +
  "n 0 5 3 9 0 l 1 r 0 3 1 1m 0 5 1 5 1 3 2 4 0 v 1 4 0 c 1 1m 0 5 4 2 1 5 0 l 1 n 5 2 0 1n 0 3 0 2" +
  " 3 9 0 8 1 c 1 v 0 1q 0 d 0 1f 0 4 0 1k 0 2 2 6 2 2 3 8 1 c 1 u 0 1n 0 3 0 7 0 6 1 l 1 t 1 1m 1 " +
  "5 3 9 0 l 1 u 0 21 0 8 2 2 0 2j 0 3 6 d 7 2r 0 3 8 c 6 22 1 s 0 2 0 2 0 1k d 2 4 2 1 6 a 2 z a 0" +
  " 2v 3 2 5 2 1 3 1 q 1 5 2 h 3 e 0 3 1 7 0 g 0 jk 2 qb 2 u 1 v 1 v 1 1t 1 2 6 9 0 3 a a 0 1a 2 2 " +
  "0 3a 1 z 0 3b 2 5 1 a 0 7 2 64 1 3 0 1n 0 2 6 2 0 2 0 3 7 7 9 3 0 1d d 2 u 3 b l 3 1d 0 2 4 2 0 " +
  "6 0 15 8 d 1 x 3 3 1 2 2 1l 0 2 1 4 0 2 2 1n 7 3 1 49 2 2 c 2 6 5 0 7 0 4 1 5j 1r k1 c 5 0 4 b 2" +
  "db 2 3y 0 2p v ff 3 30 1 n9x 0 5 9 x 1 29 1 7l 0 4 0 5 0 q 1 6 0 48 1 r h e 0 13 7 q a 1b 2 1d 0" +
  " 3 3 3 1 14 0 1w 5 3 1 3 1 d 0 9 0 1c 0 1g 0 2 2 3 1 6 1 2 0 17 1 9 0 6n 0 3 0 5 0 fn5 0 ki f h " +
  "f r2 0 6b 0 46 4 1af 2 2 1 6 3 15 2 5 0 4m 1 fy 3 1u 4 8u 1 26 5 1z a 1e 3 3g 0 1j e 16 0 3 1 b " +
  "2 1e 3 3 1 8 0 1q 2 11 4 2 7 1r 0 d 1 1h 8 b 3 3 0 2o 2 3 0 2 1 7 0 3 0 4e 0 4 7 m 1 1m 1 4 0 12" +
  " 6 4 4 1z 5 e 0 2 0 2 0 f 1 2e 7 3 2 2 0 o 0 2d 5 2 0 5 1 2 1 6n 3 7 1 2 1 s 1 2e 7 3 0 2 1 2z 0" +
  " 2 0 3 5 2 0 2u 0 2 0 3 3 2 4 78 8 2 1 75 1 2 0 5 0 41 3 3 1 5 0 x 9 15 5 3 3 9 0 a 5 3 2 1b c 2" +
  " 1 5j 0 2 2 2 0 5m 6 2 5 2 0 2b l 3 6 2 1 2 1 3f 5 4 0 2 1 2 6 2 0 21 1 4 0 2 0 9o 1 c 1 1h 4 6 " +
  "0 2 0 o 0 44m 0 7 e 8uh b 4 2 1xd 4 1o 6 t5 0 1s 3 2a 0 f5l 1 3mq 19 3 m f5 2 i 7 3 6 v 3 45 2 1" +
  "j0 1i 5 1d 9 0 f 0 n 4 2 e 11t 6 2 g 3 6 2 1 2 4 2t 0 4h 6 ag 0 1q 3 e5 3 73 1 6s 0 3 0 8 1 6 0 " +
  "d7 6 32 6 gzhy 6n;Nd 1c 9 17r 9 3r 9 5j 9 bh 9 3b 9 3b 9 3b 9 3b 9 3b 9 3b 9 3b 9 3b 9 3b 9 2p 9" +
  " 3b 9 1z 9 7r 9 1z 9 1fr 9 13 9 8d 9 3l 9 4n 9 7 9 53 9 2f 9 3r 9 7 9 r7r 9 iv 9 13 9 5j 9 n 9 2" +
  "f 9 bb 9 gev 9 13b 9 1on 9 7 9 m5 9 3l 9 1p 9 41 9 7r 9 9j 9 3b 9 af 9 2v 9 7 j 25 9 br 9 2v 9 i" +
  "f 9 2f 9 6v 9 1z 9 1j 9 9z 9 d07 9 1t3 9 2f 9 3r 9 ev 9 iuv 9 251 1d 1tt 9 br 9 dz 9 6w 9 nq 9 3" +
  "o7 9;Nl 4j2 2 228 y 3 3 2v3 0 q 8 f 2 nfw 9 hu9 1g ct 0 9 0 3r 4 6cr 32 ex2 2;No 4y 1 6 0 3 2 1t" +
  "i 5 ah 5 3d 2 3q 6 62 6 i 8 c2 9 ty j vo 9 dd 0 1au 0 4 5 7 9 5j f 16 0 k7 1n 27 l hj t 12i 0 wl" +
  " 3 3v 9 v 7 2 e x 9 14 e n75 5 hjm 18 1u 3 i 1 9i q 11 3 111 7 q 6 14 8 24 4 n 5 4h 1 3 f 3 19 1" +
  "t 8 1h 1 v 2 24 4 2x 7 p 7 16 6 97 5 9t u 4f 9 17 3 35 6 3r j ak j 11i 1 bz 8 o8 i no k ex3 6 m7" +
  " m jsa j d j 31 o 47j 8 pu 1m 2 2 2 3 25 18 2 e qr c;Pc 2n 0 6ao 1 k 0 17tr 1 p 2 6o 0;Pd 19 0 1" +
  "25 0 1g 0 2te 0 sm 0 1l6 5 2rm 0 3 0 w 1 5 0 t 0 cf 0 k 0 34 0 14lt 1 12 0 b 0 4q 0 2u9 0 8v 0;P" +
  "e 15 0 1g 0 w 0 2wu 0 2 0 1gf 0 1wq 0 1k 0 g 0 hn 0 2 0 v 0 u7 0 2 0 2 0 2 0 2 0 2 0 2 0 29 0 x " +
  "0 2 0 2 0 2 0 2 0 b9 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 1t 0 2 0 y 0 ti 0 2 0 2 0 2 0 19 " +
  "0 2 0 2 0 2 0 bx 0 2 0 2 0 2 0 2 0 4 0 2 0 2 0 2 0 3 1 14in 0 62 0 u 0 2 0 2 0 2 0 2 0 2 0 2 0 2" +
  " 0 4 0 i 0 2 0 2 0 4r 0 1g 0 w 0 3 0 3 0;Pf 57 0 672 0 4 0 t 0 2q1 0 2 0 5 0 3 0 g 0 4 0;Pi 4r 0" +
  " 67h 0 3 1 3 0 q 0 2q1 0 2 0 5 0 3 0 g 0 4 0;Po x 2 2 2 3 0 2 0 2 1 b 1 4 1 s 0 1x 0 6 0 f 1 8 0" +
  " jj 0 9 0 cz 5 16 0 1j 0 3 0 3 0 19 1 l 1 2 1 e 0 2 2 23 3 2v 0 18 d 6i 2 1j e w 0 7a 1 b 0 3x 0" +
  " 3d 0 3e 0 av 0 d 0 a8 0 2j 0 b 1 4p e 2 0 35 0 23 4 5 1 34 5 4s 0 h1 8 li 0 3h 2 20 1 4e 2 2 2 " +
  "12 5 2 3 8q 1 61 1 3l 6 2 5 4h 1 b 6 t 2 3h 3 1o 4 1r 1 1t 7 c 0 n7 1 9 7 9 8 3 3 3 2 4 a 2 0 2 " +
  "9 2hn 3 2 1 35 0 40 1 5 2 3 0 3 8 2 1 2 0 3 1 b 4 2 9 3 3 2 0 2 c 3 2 bx 2 1m 0 5a 0 mwz 1 7i 2 " +
  "2s 0 b 0 38 5 al 3 2f 1 15 2 2 0 1e 1 1c 0 2q c h 1 3h 3 3j 1 h 1 6y 0 g85 6 3 0 n 0 l 1 3 3 4 2" +
  " 2 3 8 2 7 0 2 1 46 2 2 2 3 0 2 0 2 1 b 1 4 1 s 0 11 0 3 1 bf 2 il 0 1d 0 bj 0 ko 0 5k 0 w 0 7l " +
  "8 13 0 35 6 1v 6 2i 3 ms 0 3p 4 19 3 5a 6 32 1 2 3 3j 3 1d 1 28 3 5 0 e 0 2 2 2h 5 30 0 8b 1 2 1" +
  " 37 4 b 1 2 0 2x 0 6z m 2y 2 t c 25 0 3n 2 71 0 7d 2 4c 0 2l 7 2c 2 2 4 2m 9 60 0 2o 4 17 1 hy 1" +
  " 23 c 4w 0 vl 4 29p 1 bjw 1 3q 0 1u 4 9 0 fd 2 88 3 94 0 f5p 0 5wo 4 29g 0 nz 1;Ps 14 0 1f 0 w 0" +
  " 2wv 0 2 0 1gf 0 1vj 0 4 0 13 0 1k 0 g 0 hn 0 2 0 v 0 u7 0 2 0 2 0 2 0 2 0 2 0 2 0 29 0 x 0 2 0 " +
  "2 0 2 0 2 0 b9 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 1t 0 2 0 y 0 ti 0 2 0 2 0 2 0 q 0 j 0 2" +
  " 0 2 0 2 0 bx 0 2 0 2 0 2 0 2 0 4 0 2 0 2 0 2 0 3 0 14iq 0 60 0 u 0 2 0 2 0 2 0 2 0 2 0 2 0 2 0 " +
  "4 0 i 0 2 0 2 0 4r 0 1f 0 w 0 4 0 3 0;Sc 10 0 3i 3 yy 0 3g 0 dv 1 dv 1 8 0 6u 0 7c 0 g6 0 1wc 0 " +
  "1qd x qrb 0 gxw 0 31 0 4b 0 64 1 4 1 6bb 3 12jj 0 1wx 0;Sk 2m 0 2 0 20 0 7 0 5 0 4 0 ei 3 d d 6 " +
  "6 2 0 2 g 3a 0 f 1 zn 0 4l1 0 2 2 c 2 e 2 e 2 e 1 3a5 1 ndw m a 1 2w 1 r5 0 f 1 fuv g os 0 2 0 4" +
  "j 0 1c7s 4;Sm 17 0 h 2 1q 0 2 0 1a 0 5 0 12 0 w 0 lb 0 eo 2 56k 0 e 0 14 2 e 2 3w 0 14 4 7 0 1x " +
  "4 6 1 5 0 3 0 3 0 8 0 w 1 3 0 2 0 w 7f x 1 2j 0 v o 15 5 d2 0 a 0 1j 7 34 0 9d 4 3 u b f 75 3m n" +
  " 1q 5 v 3 75 1d k 3 5 1525 0 mx 0 2 2 4l 0 h 2 1q 0 2 0 3o 0 7 3 2oy 1 1275 0 1jl 0 q 0 w 0 q 0 " +
  "w 0 q 0 w 0 q 0 w 0 q 0 4kt 1 1y7 8;So 4m 0 3 0 5 0 2 0 r6 0 7f 1 3k 1 5r 0 b 0 k 1 6w 0 ec 0 ae" +
  " 0 3n 5 2 0 3p 0 5s 0 16 0 aw 2 g 0 2 2 3 5 l 0 2 0 2 0 3q 7 2 5 2 1 6 3 5i 1 kx 9 k4 0 k3 0 4e " +
  "x 9u 9 a 8 138 1 2 3 2 1 b 0 2 1 7 5 2 0 2 0 2 0 5 0 c 1 f 0 2 1 2 0 1n 1 a 4 3 3 2 1 2 1 2 6 2 " +
  "u 3 1 2 0 2 u 7h 7 5 j 3 6 3 28 2 t q 13 7 1z n a 2a 25 n 52 2 8 2 1h 9 32 2 6v 19 17 1t 73 e9 1" +
  "b m 1 7 12 3 3t 6e 5 9y 1 1b p 2 2g d 5x r f 5 0 e 1 d 0 m 1 7 1 9d 1 5 9 x 11 a 0 h u c t 9 0 g" +
  " v b 12 g 8v 535 1r h3l 1i o2 3 b 1 2 0 fy 2 g22 f a6 f 1t 1 1j 7 1a 2 dh 0 4 0 5 1 e 1 8q 8 1m " +
  "g 3 2 2 c 4 0 1c 18 1a3 1 gg 0 sp 7 1nr 0 1p2 7 5 g evf 3 6 0 g2f 0 31g 6n b 2 4 c3 7 m g f 2p 3" +
  "7 1p 6t b 12 3 1n 6 2 n 1 8 t 5 1o m 1t 4 0 57 2e x6 e7 1k 3 1f 7 2 d 2 1 1c9 0 28t 0 3m 0 k2 17" +
  " 5 2r d e 3 e 2 e 2 10 o 4g 1l s e 17 5 8 8 1 f 5 4b 6y 6 k8 4 g 4 c 4 61 7 b 5 0 g b 5 1j 9 9 7" +
  " 13 9 t 3 b 5 1 1r 9j 9 d 3 c 4 a 4 1k 2 0 5 f 3 b 5 9 8 42 2 2j b 0;Zl 6co 0;Zp 6cp 0;Zs w 0 3k" +
  " 0 4bk 0 1vk a 11 0 1c 0 335 0";

param scriptTable =
  "Adlam 2olc 23 5 9 5 1;Ahom 1j40 q 3 e 5 m;Anatolian_Hieroglyphs 1s00 g6;Arabic 16o 4 2 5 2 d 2 2" +
  " 2 v 2 9 c p 2 2z 2 x 29 1b 6p x 6 22 2 s 1bv5 dp 3 3z x f 35 4 2 3q 31g u 1w 5 9 8 y 5 181t 3 2" +
  " q 2 1 2 0 3 0 2 9 2 3 2 0 2 0 7 0 5 0 2 0 2 0 2 2 2 1 2 0 3 0 2 0 2 0 2 0 2 0 2 1 2 0 3 3 2 6 2" +
  " 3 2 3 2 0 2 9 2 g 6 2 2 4 2 g 1h 1;Armenian 10x 11 3 1d 3 2 1chw 4;Avestan 1gqo 1h 4 6;Balinese" +
  " 5c0 24 2 1d;Bamum www 2f 124p fs;Bassa_Vah 1zo0 t 3 5;Batak 5hc 1f 9 3;Bengali 1vk 3 2 7 3 1 3 " +
  "l 2 6 2 0 4 3 3 8 3 1 3 3 9 0 5 1 2 4 3 o;Beria_Erfe 20f4 o 3 o;Bhaiksuki 1k3k 8 2 18 2 d b s;Bo" +
  "pomofo kq 1 93u 16 35 v;Brahmi 1hq8 25 5 z a 0;Braille 7wg 73;Buginese 54w r 3 1;Buhid 4lc j;Can" +
  "adian_Aboriginal 3y8 hr fl 1x 1ewr f;Carian 1f34 1c;Caucasian_Albanian 1flc 1f c 0;Chakma 1hxc 1" +
  "g 2 h;Cham xkw 1i a d 3 9 3 3;Cherokee 3vk 2d 3 5 twz 27;Chorasmian 1ho0 r;Common 0 1s r 5 r 1a " +
  "2 e 2 4 o 0 w 0 ci 12 6 4 3 j 39 0 a 0 7 0 2 0 hq 0 7 0 f 0 4 0 x 0 4d 0 ed 0 3m 1 yi 0 ba 3 83 " +
  "0 168 2 20 1 5o 1 2 0 y6 0 e 0 8 3 2 5 2 2 3 0 li b 3 2e 2 a 4 a 2 e i x 1r 11 2 2 3 5 2 q 2 g 1" +
  "6 2 5 ih n a m pr 75 hf 3 3t e9 2l b7 k 2 0 2 o g 7 5 3 2k 1 4 0 2j 1 44 f x 11 a 0 1d 1r w 28 1" +
  "c 0 2h 4n 535 1r hkx x 2v 2 4m 9 6t 0 4h 0 b0 0 f 1 g5v 1 5t 9 n y 2 i 2 3 44 0 2 v r 5 r a b 0 " +
  "1a 1 1t 6 2 6 b 4 77 2 5 18 4 8 29 c 1g 18 6d q 10o5 3 319 70 4 c3 7 m g g 2o 37 1p 6t b 12 3 1p" +
  " 4 g 9 1 8 t 5 1o 5y j d j d 2e a o 3s 2c 2 1y 2 1 3 0 3 1 3 3 2 b 2 0 2 6 2 1s 2 3 3 7 2 6 2 r " +
  "2 3 2 4 2 0 4 6 2 9f 3 83 3 1d 41e 1v 25 1o jn 17 5 2r d e 3 e 2 e 2 10 b 4t 1l p 2 1 e 17 5 8 8" +
  " 1 f 5 4b rc 4 g 4 c 4 61 7 b 5 0 g b 5 1j 9 9 7 13 9 t 3 b 5 1 f 8 14 9j 9 d 3 c 4 a 4 1k 2 0 5" +
  " f 3 b 5 9 8 42 2 2u gvlz 0 v 2n;Coptic rm d 80h 37 6 6;Cuneiform 1kw0 pl 2v 32 2 4 c 5f;Cypriot" +
  " 1g5c 5 3 0 2 17 2 1 4 0 3 0;Cypro_Minoan 1nyo 2q;Cyrillic sg 3o 3 4o 4lt a 4h 0 25 0 38o v nr5 " +
  "2n han 1 18n5 1p y 0;Deseret 1fcw 27;Devanagari 1s0 28 5 e 3 p vhd v mip 9;Dives_Akuru 1ji8 6 3 " +
  "0 3 7 2 1 2 t 2 1 3 b a 9;Dogra 1jb4 1n;Duployan 2fpc 2y 6 c 4 8 8 9 3 3;Egyptian_Hieroglyphs 1o" +
  "1s ut b 32y;Elbasan 1fk0 13;Elymaic 1hpc m;Ethiopic 3k0 20 2 3 3 6 2 0 2 3 3 14 2 3 3 w 2 3 3 6 " +
  "2 0 2 3 3 e 2 1k 2 3 3 1u 3 v 4 p 547 m a 6 2 6 2 6 2 6 2 6 2 6 2 6 2 6 opv 5 3 5 3 5 a 6 2 6 1q" +
  "k2 6 2 3 2 1 2 e;Garay 1h6o 11 4 s 9 1;Georgian 3a8 11 2 0 6 0 3 16 2 3 2a9 16 3 2 37l 11 2 0 6 " +
  "0;Glagolitic 8ow 2n 2e1t 6 2 g 3 6 2 1 2 4;Gothic 1f74 q;Grantha 1ibk 3 2 7 3 1 3 l 2 6 2 1 2 4 " +
  "3 8 3 1 3 2 3 0 7 0 6 6 3 6 4 4;Greek og 3 2 2 3 3 2 0 5 0 2 0 2 2 2 0 2 j 2 1q f f 4yv 4 1f 4 5" +
  " 4 2d 0 8x l 3 5 3 11 3 5 3 7 2 0 2 0 2 0 2 u 3 1g 2 e 2 d 3 5 2 i 3 2 2 8 88 0 rb3 0 gyj 26 i 0" +
  " 155s 1x;Gujarati 22p 2 2 8 2 2 2 l 2 6 2 1 2 4 3 9 2 2 2 2 3 0 g 3 3 b 8 6;Gunjala_Gondi 1kdc 5" +
  " 2 1 2 10 2 1 2 5 8 9;Gurmukhi 1z5 2 2 5 5 1 3 l 2 6 2 1 2 1 2 1 3 0 2 4 5 1 3 2 4 0 8 3 2 0 8 g" +
  ";Gurung_Khema 1xq8 1l;Han 96o p 2 2g d 5x 1c 0 2 0 q 8 f 3 qt 533 1t g73 hkx a5 3 2x n49 1 d 6 s" +
  "ga wyn x 3dp 3 4gd 3 5rk g h9 1wj f1 15v 3t6 6 6jt;Hangul 3cw 73 5yn 1 76 2l 36 u 1u u nhe s hw " +
  "8mb d m 5 1c 7tx u 4 5 3 5 3 5 3 2;Hanifi_Rohingya 1h4w 13 9 9;Hanunoo 4kg k;Hatran 1gbk i 2 1 6" +
  " 4;Hebrew 13l 1i 9 q 5 5 1cfd p 2 4 2 0 2 1 2 1 2 9;Hiragana 9j5 2d 7 2 23qa 7y j 0 u 2 cry 0;Im" +
  "perial_Aramaic 1g74 l 2 8;Inherited lc 33 7q 1 cl a r 0 kh 3 3fg 19 3 b dh 2 2 c 2 6 5 0 7 0 4 1" +
  " 5j 1r el 1 5f w 30a 3 30 1 14km f h d r4 0 6b 0 38b 0 1139 19 3 m f5 2 i 7 3 6 v 3 h45v 6n;Insc" +
  "riptional_Pahlavi 1gtc i 6 7;Inscriptional_Parthian 1gsg l 3 7;Javanese xhc 25 3 9 5 1;Kaithi 1h" +
  "ts 1u b 0;Kannada 2gw c 2 2 2 m 2 9 2 4 3 8 2 2 2 3 8 1 6 2 2 3 3 9 2 2;Katakana 9lt 2h 3 2 6p f" +
  " 5t 1a 2 2f 14b3 9 2 18 ytv 3 2 6 2 1 2 0 80 2 1f 0 f 3;Kawi 1kow g 2 14 4 s;Kayah_Li xds 19 2 0" +
  ";Kharoshthi 1gjk 3 2 1 6 7 2 2 2 s 3 2 5 9 8 8;Khitan_Small_Script 20o4 0 5cs d1 16 0;Khmer 4n4 " +
  "2l 3 9 7 9 dj v;Khojki 1i4g h 2 1a;Khudawadi 1i9c 1m 6 9;Kirat_Rai 205c 1l;Lao 2v5 1 2 0 2 4 2 n" +
  " 2 0 2 m 3 4 2 0 2 6 2 9 3 3;Latin 1t p 7 p 1c 0 g 0 6 m 2 u 2 cg 14 4 55o 11 7 1c 6 3 6 c 2 1x " +
  "1u 73 aa 0 e 0 h c 3y 1 7 0 s 0 i 14 254 v o83 2t 4 29 l e mp 16 2 8 2 3 fpz 6 t7 p 7 p 1ly 5 2 " +
  "15 2 8 16iu u 7 5;Lepcha 5j4 1j 4 e 4 2;Limbu 4xs u 2 b 5 b 5 0 4 b;Linear_A 1fr4 8m a l b 7;Lin" +
  "ear_B 1ekg b 2 p 2 i 2 1 2 e 3 d z 3e;Lisu wk0 1b o8h 0;Lycian 1f28 s;Lydian 1gdc p 6 0;Mahajani" +
  " 1hzk 12;Makasar 1ko0 o;Malayalam 2kg c 2 2 2 1e 2 2 2 5 5 f 3 p;Mandaic 1mo r 3 0;Manichaean 1g" +
  "ow 12 5 b;Marchen 1k6o v 3 l 2 d;Masaram_Gondi 1kao 6 2 1 2 17 4 0 2 1 2 8 9 9;Medefaidrin 20cg " +
  "2i;Meetei_Mayek xr4 m 5m 19 3 9;Mende_Kikakui 2oe8 5g 3 f;Meroitic_Cursive 1ggw n 5 j 3 19;Meroi" +
  "tic_Hieroglyphs 1gg0 v;Miao 20hs 22 5 1k 8 g;Modi 1iww 1w c 9;Mongolian 4qo 1 3 0 2 j 7 2g 8 16 " +
  "1e46 c;Mro 1zk0 u 2 9 5 1;Multani 1i80 6 2 0 2 3 2 e 2 a;Myanmar 35s 4f u9t u 2q v le9 j;Nabatae" +
  "an 1g8w u 9 8;Nag_Mundari 2nrk 15;Nandinagari 1jmo 7 3 19 3 a;New_Tai_Lue 51c 17 5 p 7 a 4 1;New" +
  "a 1iio 2j 2 4;Nko 1j4 1m 3 2;Nushu 20o1 0 cy7 az;Nyiakeng_Puachue_Hmong 2n0g 18 4 d 3 9 5 1;Ogha" +
  "m 4g0 s;Ol_Chiki 5lc 1b;Ol_Onal 2nyo 16 5 0;Old_Hungarian 1h1c 1e e 1e 8 5;Old_Italic 1f5s z a 2" +
  ";Old_North_Arabian 1gn4 v;Old_Permic 1f80 16;Old_Persian 1fa8 z 5 d;Old_Sogdian 1hj4 13;Old_Sout" +
  "h_Arabian 1gm8 v;Old_Turkic 1gxs 20;Old_Uyghur 1hm8 p;Oriya 269 2 2 7 3 1 3 l 2 6 2 1 2 4 3 8 3 " +
  "1 3 2 8 2 5 1 2 4 3 h;Osage 1fhs z 5 z;Osmanya 1fgg t 3 9;Pahawh_Hmong 1zpc 1x b 9 2 6 2 k 6 i;P" +
  "almyrene 1g80 v;Pau_Cin_Hau 1juo 1k;Phags_Pa x8g 1j;Phoenician 1gcg r 4 0;Psalter_Pahlavi 1gu8 h" +
  " 8 3 d 6;Rejang xf4 z c 0;Runic 4gw 22 4 a;Samaritan 1kw 19 3 e;Saurashtra xa8 1x 9 b;Sharada 1i" +
  "0w 2n 1vl 7;Shavian 1ff4 1b;Siddham 1itc 1h 3 11;Sidetic 1ge8 p;SignWriting 2l8g i3 g 4 2 e;Sinh" +
  "ala 2o1 2 2 h 4 n 2 8 2 0 3 6 4 0 5 5 2 0 2 7 7 9 3 2 1fcd j;Sogdian 1hkg 15;Sora_Sompeng 1hw0 o" +
  " 8 9;Soyombo 1jrk 2a;Sundanese 5fk 1r 75 7;Sunuwar 1k1s x f 9;Syloti_Nagri x6o 18;Syriac 1ds d 2" +
  " 1n 3 2 7l a;Tagalog 4jk l a 0;Tagbanwa 4m8 c 2 2 2 1;Tai_Le 500 t 3 4;Tai_Tham 55s 1q 2 s 3 a 7" +
  " 9 7 d;Tai_Viet xog 1u p 4;Tai_Yo 2o5c u 2 l 9 1;Takri 1j0g 1l 7 9;Tamil 29u 1 2 5 4 2 2 3 4 1 2" +
  " 0 2 1 4 1 4 2 4 b 5 4 4 2 2 3 3 0 7 0 f k 1ih2 1d e 0;Tangsa 1zlc 26 2 9;Tangut 20o0 0 w 5bz e9" +
  " u 2q 36;Telugu 2dc c 2 2 2 m 2 f 3 8 2 2 2 3 8 1 2 2 2 1 3 3 3 9 8 8;Thaana 1hc 1d;Thai 2rl 1l " +
  "6 r;Tibetan 2yo 1z 2 z 5 12 2 z 2 e 2 6 5 1;Tifinagh 8xc 1j 8 1 f 0;Tirhuta 1im8 1z 9 9;Todhri 1" +
  "fpc 1f;Tolong_Siki 1kfk 17 5 9;Toto 2nbk u;Tulu_Tigalari 1if4 9 2 0 3 0 2 11 2 9 2 0 3 0 2 3 2 9" +
  " 2 1 9 1;Ugaritic 1f9c t 2 0;Vai wlc 8b;Vithkuqi 1fn4 a 2 e 2 6 2 1 2 a 2 e 2 6 2 1;Wancho 2ncw " +
  "1l 6 0;Warang_Citi 1jfk 2a d 0;Yezidi 1hfk 15 2 2 3 1;Yi vls wc 4 1i;Zanabazar_Square 1jpc 1z";

param caseTable =
  " 1t p 1 2p 2p 9 1 1t 2z 0 1 6ju 30 6 1 24 37 0 1 an 38 6 1 2c 51 0 1 po 5c m 1 68 60 6 1 6w 67 0" +
  " 1 61q 68 4 1 5c 6d 0 1 6jv 6e g 1 5i 6w 6 1 60 73 0 1 ag 74 0 1 75 75 0 1 74 76 0 1 77 77 0 1 7" +
  "6 78 0 1 79 79 0 1 78 7a 0 1 7b 7b 0 1 7a 7c 0 1 7d 7d 0 1 7c 7e 0 1 7f 7f 0 1 7e 7g 0 1 7h 7h 0" +
  " 1 7g 7i 0 1 7j 7j 0 1 7i 7k 0 1 7l 7l 0 1 7k 7m 0 1 7n 7n 0 1 7m 7o 0 1 7p 7p 0 1 7o 7q 0 1 7r " +
  "7r 0 1 7q 7s 0 1 7t 7t 0 1 7s 7u 0 1 7v 7v 0 1 7u 7w 0 1 7x 7x 0 1 7w 7y 0 1 7z 7z 0 1 7y 80 0 1" +
  " 81 81 0 1 80 82 0 1 83 83 0 1 82 84 0 1 85 85 0 1 84 86 0 1 87 87 0 1 86 88 0 1 89 89 0 1 88 8a" +
  " 0 1 8b 8b 0 1 8a 8c 0 1 8d 8d 0 1 8c 8e 0 1 8f 8f 0 1 8e 8i 0 1 8j 8j 0 1 8i 8k 0 1 8l 8l 0 1 8" +
  "k 8m 0 1 8n 8n 0 1 8m 8p 0 1 8q 8q 0 1 8p 8r 0 1 8s 8s 0 1 8r 8t 0 1 8u 8u 0 1 8t 8v 0 1 8w 8w 0" +
  " 1 8v 8x 0 1 8y 8y 0 1 8x 8z 0 1 90 90 0 1 8z 91 0 1 92 92 0 1 91 93 0 1 94 94 0 1 93 96 0 1 97 " +
  "97 0 1 96 98 0 1 99 99 0 1 98 9a 0 1 9b 9b 0 1 9a 9c 0 1 9d 9d 0 1 9c 9e 0 1 9f 9f 0 1 9e 9g 0 1" +
  " 9h 9h 0 1 9g 9i 0 1 9j 9j 0 1 9i 9k 0 1 9l 9l 0 1 9k 9m 0 1 9n 9n 0 1 9m 9o 0 1 9p 9p 0 1 9o 9q" +
  " 0 1 9r 9r 0 1 9q 9s 0 1 9t 9t 0 1 9s 9u 0 1 9v 9v 0 1 9u 9w 0 1 9x 9x 0 1 9w 9y 0 1 9z 9z 0 1 9" +
  "y a0 0 1 a1 a1 0 1 a0 a2 0 1 a3 a3 0 1 a2 a4 0 1 a5 a5 0 1 a4 a6 0 1 a7 a7 0 1 a6 a8 0 1 a9 a9 0" +
  " 1 a8 aa 0 1 ab ab 0 1 aa ac 0 1 ad ad 0 1 ac ae 0 1 af af 0 1 ae ag 0 1 73 ah 0 1 ai ai 0 1 ah " +
  "aj 0 1 ak ak 0 1 aj al 0 1 am am 0 1 al an 0 1 2b ao 0 1 g3 ap 0 1 gj aq 0 1 ar ar 0 1 aq as 0 1" +
  " at at 0 1 as au 0 1 gk av 0 1 aw aw 0 1 av ax 1 1 gm az 0 1 b0 b0 0 1 az b2 0 1 d9 b3 0 1 gp b4" +
  " 0 1 gr b5 0 1 b6 b6 0 1 b5 b7 0 1 gw b8 0 1 gz b9 0 1 dy ba 0 1 h5 bb 0 1 h4 bc 0 1 bd bd 0 1 b" +
  "c be 0 1 fx bf 0 1 x5o bg 0 1 hb bh 0 1 he bi 0 1 f4 bj 0 1 hh bk 0 1 bl bl 0 1 bk bm 0 1 bn bn " +
  "0 1 bm bo 0 1 bp bp 0 1 bo bq 0 1 hs br 0 1 bs bs 0 1 br bt 0 1 hv bw 0 1 bx bx 0 1 bw by 0 1 i0" +
  " bz 0 1 c0 c0 0 1 bz c1 1 1 i2 c3 0 1 c4 c4 0 1 c3 c5 0 1 c6 c6 0 1 c5 c7 0 1 ia c8 0 1 c9 c9 0 " +
  "1 c8 cc 0 1 cd cd 0 1 cc cf 0 1 dz ck 1 1 cl cm 0 1 ck cn 1 1 co cp 0 1 cn cq 1 1 cr cs 0 1 cq c" +
  "t 0 1 cu cu 0 1 ct cv 0 1 cw cw 0 1 cv cx 0 1 cy cy 0 1 cx cz 0 1 d0 d0 0 1 cz d1 0 1 d2 d2 0 1 " +
  "d1 d3 0 1 d4 d4 0 1 d3 d5 0 1 d6 d6 0 1 d5 d7 0 1 d8 d8 0 1 d7 d9 0 1 b2 da 0 1 db db 0 1 da dc " +
  "0 1 dd dd 0 1 dc de 0 1 df df 0 1 de dg 0 1 dh dh 0 1 dg di 0 1 dj dj 0 1 di dk 0 1 dl dl 0 1 dk" +
  " dm 0 1 dn dn 0 1 dm do 0 1 dp dp 0 1 do dq 0 1 dr dr 0 1 dq dt 1 1 du dv 0 1 dt dw 0 1 dx dx 0 " +
  "1 dw dy 0 1 b9 dz 0 1 cf e0 0 1 e1 e1 0 1 e0 e2 0 1 e3 e3 0 1 e2 e4 0 1 e5 e5 0 1 e4 e6 0 1 e7 e" +
  "7 0 1 e6 e8 0 1 e9 e9 0 1 e8 ea 0 1 eb eb 0 1 ea ec 0 1 ed ed 0 1 ec ee 0 1 ef ef 0 1 ee eg 0 1 " +
  "eh eh 0 1 eg ei 0 1 ej ej 0 1 ei ek 0 1 el el 0 1 ek em 0 1 en en 0 1 em eo 0 1 ep ep 0 1 eo eq " +
  "0 1 er er 0 1 eq es 0 1 et et 0 1 es eu 0 1 ev ev 0 1 eu ew 0 1 ex ex 0 1 ew ey 0 1 ez ez 0 1 ey" +
  " f0 0 1 f1 f1 0 1 f0 f2 0 1 f3 f3 0 1 f2 f4 0 1 bi f6 0 1 f7 f7 0 1 f6 f8 0 1 f9 f9 0 1 f8 fa 0 " +
  "1 fb fb 0 1 fa fc 0 1 fd fd 0 1 fc fe 0 1 ff ff 0 1 fe fg 0 1 fh fh 0 1 fg fi 0 1 fj fj 0 1 fi f" +
  "k 0 1 fl fl 0 1 fk fm 0 1 fn fn 0 1 fm fu 0 1 8rp fv 0 1 fw fw 0 1 fv fx 0 1 be fy 0 1 8rq fz 1 " +
  "1 8se g1 0 1 g2 g2 0 1 g1 g3 0 1 ao g4 0 1 i1 g5 0 1 i4 g6 0 1 g7 g7 0 1 g6 g8 0 1 g9 g9 0 1 g8 " +
  "ga 0 1 gb gb 0 1 ga gc 0 1 gd gd 0 1 gc ge 0 1 gf gf 0 1 ge gg 0 1 8rz gh 0 1 8rx gi 0 1 8s0 gj " +
  "0 1 ap gk 0 1 au gm 1 1 ax gp 0 1 b3 gr 0 1 b4 gs 0 1 x4b gw 0 1 b7 gx 0 1 x4c gz 0 1 b8 h0 0 1 " +
  "x57 h1 0 1 x3h h2 0 1 x4a h4 0 1 bb h5 0 1 ba h6 0 1 x4e h7 0 1 8rm h8 0 1 x4d hb 0 1 bg hd 0 1 " +
  "8ry he 0 1 bh hh 0 1 bj hp 0 1 8ro hs 0 1 bq hu 0 1 x51 hv 0 1 bt hz 0 1 x4h i0 0 1 by i1 0 1 g4" +
  " i2 1 1 c1 i4 0 1 g5 ia 0 1 c7 il 0 1 x4i im 0 1 x4g n9 0 1 pl og 0 1 oh oh 0 1 og oi 0 1 oj oj " +
  "0 1 oi om 0 1 on on 0 1 om or 2 1 sd ov 0 1 s3 p2 0 1 q4 p4 2 1 q5 p8 0 1 r0 pa 1 1 r1 pc 0 1 6a" +
  "b pd g 1 q9 pv 0 1 qq pw 7 1 qs q4 0 1 p2 q5 2 1 p4 q8 0 1 6ar q9 0 1 pd qa 0 1 r4 qb 1 1 pf qd " +
  "0 1 s5 qe 1 1 pi qg 0 1 r5 qh 0 1 69q qi 0 1 s0 qj 0 1 pn qk 0 1 51 ql 2 1 pp qo 0 1 ra qp 0 1 s" +
  "1 qq 0 1 qr qr 2 1 pv qu 0 1 r9 qv 1 1 pz qx 0 1 6jq qy 1 1 q2 r0 0 1 p8 r1 1 1 pa r3 0 1 rb r4 " +
  "0 1 pe r5 0 1 s4 r9 0 1 py ra 0 1 ps rb 0 1 r3 rc 0 1 rd rd 0 1 rc re 0 1 rf rf 0 1 re rg 0 1 rh" +
  " rh 0 1 rg ri 0 1 rj rj 0 1 ri rk 0 1 rl rl 0 1 rk rm 0 1 rn rn 0 1 rm ro 0 1 rp rp 0 1 ro rq 0 " +
  "1 rr rr 0 1 rq rs 0 1 rt rt 0 1 rs ru 0 1 rv rv 0 1 ru rw 0 1 rx rx 0 1 rw ry 0 1 rz rz 0 1 ry s" +
  "0 0 1 pm s1 0 1 pt s2 0 1 s9 s3 0 1 ov s4 0 1 pk s5 0 1 ph s7 0 1 s8 s8 0 1 s7 s9 0 1 s2 sa 0 1 " +
  "sb sb 0 1 sa sd 2 1 or sg f 1 uo sw v 1 ts ts 1 1 sw tu 0 1 5mo tv 0 1 sz tw 0 1 5mp tx 8 1 t1 u" +
  "6 0 1 5mq u7 1 1 tb u9 1 1 5mr ub 6 1 tf ui 0 1 5mu uj 4 1 tn uo f 1 sg v4 0 1 v5 v5 0 1 v4 v6 0" +
  " 1 v7 v7 0 1 5mv v8 0 1 v9 v9 0 1 v8 va 0 1 vb vb 0 1 va vc 0 1 vd vd 0 1 vc ve 0 1 vf vf 0 1 ve" +
  " vg 0 1 vh vh 0 1 vg vi 0 1 vj vj 0 1 vi vk 0 1 vl vl 0 1 vk vm 0 1 vn vn 0 1 vm vo 0 1 vp vp 0 " +
  "1 vo vq 0 1 vr vr 0 1 vq vs 0 1 vt vt 0 1 vs vu 0 1 vv vv 0 1 vu vw 0 1 vx vx 0 1 vw vy 0 1 vz v" +
  "z 0 1 vy w0 0 1 w1 w1 0 1 w0 wa 0 1 wb wb 0 1 wa wc 0 1 wd wd 0 1 wc we 0 1 wf wf 0 1 we wg 0 1 " +
  "wh wh 0 1 wg wi 0 1 wj wj 0 1 wi wk 0 1 wl wl 0 1 wk wm 0 1 wn wn 0 1 wm wo 0 1 wp wp 0 1 wo wq " +
  "0 1 wr wr 0 1 wq ws 0 1 wt wt 0 1 ws wu 0 1 wv wv 0 1 wu ww 0 1 wx wx 0 1 ww wy 0 1 wz wz 0 1 wy" +
  " x0 0 1 x1 x1 0 1 x0 x2 0 1 x3 x3 0 1 x2 x4 0 1 x5 x5 0 1 x4 x6 0 1 x7 x7 0 1 x6 x8 0 1 x9 x9 0 " +
  "1 x8 xa 0 1 xb xb 0 1 xa xc 0 1 xd xd 0 1 xc xe 0 1 xf xf 0 1 xe xg 0 1 xh xh 0 1 xg xi 0 1 xj x" +
  "j 0 1 xi xk 0 1 xl xl 0 1 xk xm 0 1 xn xn 0 1 xm xo 0 1 xp xp 0 1 xo xq 0 1 xr xr 0 1 xq xs 0 1 " +
  "y7 xt 0 1 xu xu 0 1 xt xv 0 1 xw xw 0 1 xv xx 0 1 xy xy 0 1 xx xz 0 1 y0 y0 0 1 xz y1 0 1 y2 y2 " +
  "0 1 y1 y3 0 1 y4 y4 0 1 y3 y5 0 1 y6 y6 0 1 y5 y7 0 1 xs y8 0 1 y9 y9 0 1 y8 ya 0 1 yb yb 0 1 ya" +
  " yc 0 1 yd yd 0 1 yc ye 0 1 yf yf 0 1 ye yg 0 1 yh yh 0 1 yg yi 0 1 yj yj 0 1 yi yk 0 1 yl yl 0 " +
  "1 yk ym 0 1 yn yn 0 1 ym yo 0 1 yp yp 0 1 yo yq 0 1 yr yr 0 1 yq ys 0 1 yt yt 0 1 ys yu 0 1 yv y" +
  "v 0 1 yu yw 0 1 yx yx 0 1 yw yy 0 1 yz yz 0 1 yy z0 0 1 z1 z1 0 1 z0 z2 0 1 z3 z3 0 1 z2 z4 0 1 " +
  "z5 z5 0 1 z4 z6 0 1 z7 z7 0 1 z6 z8 0 1 z9 z9 0 1 z8 za 0 1 zb zb 0 1 za zc 0 1 zd zd 0 1 zc ze " +
  "0 1 zf zf 0 1 ze zg 0 1 zh zh 0 1 zg zi 0 1 zj zj 0 1 zi zk 0 1 zl zl 0 1 zk zm 0 1 zn zn 0 1 zm" +
  " zo 0 1 zp zp 0 1 zo zq 0 1 zr zr 0 1 zq zs 0 1 zt zt 0 1 zs zu 0 1 zv zv 0 1 zu zw 0 1 zx zx 0 " +
  "1 zw zy 0 1 zz zz 0 1 zy 100 0 1 101 101 0 1 100 102 0 1 103 103 0 1 102 104 0 1 105 105 0 1 104" +
  " 106 0 1 107 107 0 1 106 108 0 1 109 109 0 1 108 10a 0 1 10b 10b 0 1 10a 10c 0 1 10d 10d 0 1 10c" +
  " 10e 0 1 10f 10f 0 1 10e 10g 0 1 10h 10h 0 1 10g 10i 0 1 10j 10j 0 1 10i 10k 0 1 10l 10l 0 1 10k" +
  " 10m 0 1 10n 10n 0 1 10m 10o 0 1 10p 10p 0 1 10o 10q 0 1 10r 10r 0 1 10q 10s 0 1 10t 10t 0 1 10s" +
  " 10u 0 1 10v 10v 0 1 10u 10x 11 1 129 129 11 1 10x 3a8 11 1 8w0 3bb 6 6 8x3 3bk 16 1 5n4 3ct 2 1" +
  " 5od 3vk 27 1 xv4 3xs 5 1 3y0 3y0 5 1 3xs 5mo 0 1 sy 5mp 0 1 t0 5mq 0 1 ta 5mr 0 1 td 5ms 0 1 5m" +
  "t 5mt 0 1 te 5mu 0 1 tm 5mv 0 1 v6 5mw 0 1 wui 5mx 0 1 5my 5my 0 1 5mx 5n4 16 1 3bk 5od 2 1 3ct " +
  "5tl 0 1 x31 5tp 0 1 8rn 5u6 0 1 x52 5xc 0 1 5xd 5xd 0 1 5xc 5xe 0 1 5xf 5xf 0 1 5xe 5xg 0 1 5xh " +
  "5xh 0 1 5xg 5xi 0 1 5xj 5xj 0 1 5xi 5xk 0 1 5xl 5xl 0 1 5xk 5xm 0 1 5xn 5xn 0 1 5xm 5xo 0 1 5xp " +
  "5xp 0 1 5xo 5xq 0 1 5xr 5xr 0 1 5xq 5xs 0 1 5xt 5xt 0 1 5xs 5xu 0 1 5xv 5xv 0 1 5xu 5xw 0 1 5xx " +
  "5xx 0 1 5xw 5xy 0 1 5xz 5xz 0 1 5xy 5y0 0 1 5y1 5y1 0 1 5y0 5y2 0 1 5y3 5y3 0 1 5y2 5y4 0 1 5y5 " +
  "5y5 0 1 5y4 5y6 0 1 5y7 5y7 0 1 5y6 5y8 0 1 5y9 5y9 0 1 5y8 5ya 0 1 5yb 5yb 0 1 5ya 5yc 0 1 5yd " +
  "5yd 0 1 5yc 5ye 0 1 5yf 5yf 0 1 5ye 5yg 0 1 5yh 5yh 0 1 5yg 5yi 0 1 5yj 5yj 0 1 5yi 5yk 0 1 5yl " +
  "5yl 0 1 5yk 5ym 0 1 5yn 5yn 0 1 5ym 5yo 0 1 5yp 5yp 0 1 5yo 5yq 0 1 5yr 5yr 0 1 5yq 5ys 0 1 5yt " +
  "5yt 0 1 5ys 5yu 0 1 5yv 5yv 0 1 5yu 5yw 0 1 5yx 5yx 0 1 5yw 5yy 0 1 5yz 5yz 0 1 5yy 5z0 0 1 5z1 " +
  "5z1 0 1 5z0 5z2 0 1 5z3 5z3 0 1 5z2 5z4 0 1 5z5 5z5 0 1 5z4 5z6 0 1 5z7 5z7 0 1 5z6 5z8 0 1 5z9 " +
  "5z9 0 1 5z8 5za 0 1 5zb 5zb 0 1 5za 5zc 0 1 5zd 5zd 0 1 5zc 5ze 0 1 5zf 5zf 0 1 5ze 5zg 0 1 5zh " +
  "5zh 0 1 5zg 5zi 0 1 5zj 5zj 0 1 5zi 5zk 0 1 5zl 5zl 0 1 5zk 5zm 0 1 5zn 5zn 0 1 5zm 5zo 0 1 5zp " +
  "5zp 0 1 5zo 5zq 0 1 5zr 5zr 0 1 5zq 5zs 0 1 5zt 5zt 0 1 5zs 5zu 0 1 5zv 5zv 0 1 5zu 5zw 0 1 5zx " +
  "5zx 0 1 5zw 5zy 0 1 5zz 5zz 0 1 5zy 600 0 1 601 601 0 1 61n 602 0 1 603 603 0 1 602 604 0 1 605 " +
  "605 0 1 604 606 0 1 607 607 0 1 606 608 0 1 609 609 0 1 608 60a 0 1 60b 60b 0 1 60a 60c 0 1 60d " +
  "60d 0 1 60c 60e 0 1 60f 60f 0 1 60e 60g 0 1 60h 60h 0 1 60g 60i 0 1 60j 60j 0 1 60i 60k 0 1 60l " +
  "60l 0 1 60k 60m 0 1 60n 60n 0 1 60m 60o 0 1 60p 60p 0 1 60o 60q 0 1 60r 60r 0 1 60q 60s 0 1 60t " +
  "60t 0 1 60s 60u 0 1 60v 60v 0 1 60u 60w 0 1 60x 60x 0 1 60w 60y 0 1 60z 60z 0 1 60y 610 0 1 611 " +
  "611 0 1 610 612 0 1 613 613 0 1 612 614 0 1 615 615 0 1 614 616 0 1 617 617 0 1 616 618 0 1 619 " +
  "619 0 1 618 61a 0 1 61b 61b 0 1 61a 61c 0 1 61d 61d 0 1 61c 61e 0 1 61f 61f 0 1 61e 61g 0 1 61h " +
  "61h 0 1 61g 61n 0 1 600 61q 0 1 67 61s 0 1 61t 61t 0 1 61s 61u 0 1 61v 61v 0 1 61u 61w 0 1 61x 6" +
  "1x 0 1 61w 61y 0 1 61z 61z 0 1 61y 620 0 1 621 621 0 1 620 622 0 1 623 623 0 1 622 624 0 1 625 6" +
  "25 0 1 624 626 0 1 627 627 0 1 626 628 0 1 629 629 0 1 628 62a 0 1 62b 62b 0 1 62a 62c 0 1 62d 6" +
  "2d 0 1 62c 62e 0 1 62f 62f 0 1 62e 62g 0 1 62h 62h 0 1 62g 62i 0 1 62j 62j 0 1 62i 62k 0 1 62l 6" +
  "2l 0 1 62k 62m 0 1 62n 62n 0 1 62m 62o 0 1 62p 62p 0 1 62o 62q 0 1 62r 62r 0 1 62q 62s 0 1 62t 6" +
  "2t 0 1 62s 62u 0 1 62v 62v 0 1 62u 62w 0 1 62x 62x 0 1 62w 62y 0 1 62z 62z 0 1 62y 630 0 1 631 6" +
  "31 0 1 630 632 0 1 633 633 0 1 632 634 0 1 635 635 0 1 634 636 0 1 637 637 0 1 636 638 0 1 639 6" +
  "39 0 1 638 63a 0 1 63b 63b 0 1 63a 63c 0 1 63d 63d 0 1 63c 63e 0 1 63f 63f 0 1 63e 63g 0 1 63h 6" +
  "3h 0 1 63g 63i 0 1 63j 63j 0 1 63i 63k 0 1 63l 63l 0 1 63k 63m 0 1 63n 63n 0 1 63m 63o 0 1 63p 6" +
  "3p 0 1 63o 63q 0 1 63r 63r 0 1 63q 63s 0 1 63t 63t 0 1 63s 63u 0 1 63v 63v 0 1 63u 63w 0 1 63x 6" +
  "3x 0 1 63w 63y 0 1 63z 63z 0 1 63y 640 0 1 641 641 0 1 640 642 0 1 643 643 0 1 642 644 0 1 645 6" +
  "45 0 1 644 646 0 1 647 647 0 1 646 648 0 1 649 649 0 1 648 64a 0 1 64b 64b 0 1 64a 64c 0 1 64d 6" +
  "4d 0 1 64c 64e 0 1 64f 64f 0 1 64e 64g 7 1 64o 64o 7 1 64g 64w 5 1 654 654 5 1 64w 65c 7 1 65k 6" +
  "5k 7 1 65c 65s 7 1 660 660 7 1 65s 668 5 1 66g 66g 5 1 668 66p 6 2 66x 66x 6 2 66p 674 7 1 67c 6" +
  "7c 7 1 674 67k 1 1 69m 67m 3 1 6a0 67q 1 1 6ai 67s 1 1 6bc 67u 1 1 6ay 67w 1 1 6be 680 7 1 688 6" +
  "88 7 1 680 68g 7 1 68o 68o 7 1 68g 68w 7 1 694 694 7 1 68w 69c 1 1 69k 69f 0 1 69o 69k 1 1 69c 6" +
  "9m 1 1 67k 69o 0 1 69f 69q 0 1 n9 69v 0 1 6a4 6a0 3 1 67m 6a4 0 1 69v 6a8 1 1 6ag 6ab 0 1 pc 6ag" +
  " 1 1 6a8 6ai 1 1 67q 6ao 1 1 6aw 6ar 0 1 q8 6at 0 1 6b0 6aw 1 1 6ao 6ay 1 1 67u 6b0 0 1 6at 6b7 " +
  "0 1 6bg 6bc 1 1 67s 6be 1 1 67w 6bg 0 1 6b7 6jq 0 1 q1 6ju 0 1 23 6jv 0 1 5h 6k2 0 1 6ku 6ku 0 1" +
  " 6k2 6lc f 1 6ls 6ls f 1 6lc 6mb 0 1 6mc 6mc 0 1 6mb 792 p 1 79s 79s p 1 792 8ow 1b 1 8q8 8q8 1b" +
  " 1 8ow 8rk 0 1 8rl 8rl 0 1 8rk 8rm 0 1 h7 8rn 0 1 5tp 8ro 0 1 hp 8rp 0 1 fu 8rq 0 1 fy 8rr 0 1 8" +
  "rs 8rs 0 1 8rr 8rt 0 1 8ru 8ru 0 1 8rt 8rv 0 1 8rw 8rw 0 1 8rv 8rx 0 1 gh 8ry 0 1 hd 8rz 0 1 gg " +
  "8s0 0 1 gi 8s2 0 1 8s3 8s3 0 1 8s2 8s5 0 1 8s6 8s6 0 1 8s5 8se 1 1 fz 8sg 0 1 8sh 8sh 0 1 8sg 8s" +
  "i 0 1 8sj 8sj 0 1 8si 8sk 0 1 8sl 8sl 0 1 8sk 8sm 0 1 8sn 8sn 0 1 8sm 8so 0 1 8sp 8sp 0 1 8so 8s" +
  "q 0 1 8sr 8sr 0 1 8sq 8ss 0 1 8st 8st 0 1 8ss 8su 0 1 8sv 8sv 0 1 8su 8sw 0 1 8sx 8sx 0 1 8sw 8s" +
  "y 0 1 8sz 8sz 0 1 8sy 8t0 0 1 8t1 8t1 0 1 8t0 8t2 0 1 8t3 8t3 0 1 8t2 8t4 0 1 8t5 8t5 0 1 8t4 8t" +
  "6 0 1 8t7 8t7 0 1 8t6 8t8 0 1 8t9 8t9 0 1 8t8 8ta 0 1 8tb 8tb 0 1 8ta 8tc 0 1 8td 8td 0 1 8tc 8t" +
  "e 0 1 8tf 8tf 0 1 8te 8tg 0 1 8th 8th 0 1 8tg 8ti 0 1 8tj 8tj 0 1 8ti 8tk 0 1 8tl 8tl 0 1 8tk 8t" +
  "m 0 1 8tn 8tn 0 1 8tm 8to 0 1 8tp 8tp 0 1 8to 8tq 0 1 8tr 8tr 0 1 8tq 8ts 0 1 8tt 8tt 0 1 8ts 8t" +
  "u 0 1 8tv 8tv 0 1 8tu 8tw 0 1 8tx 8tx 0 1 8tw 8ty 0 1 8tz 8tz 0 1 8ty 8u0 0 1 8u1 8u1 0 1 8u0 8u" +
  "2 0 1 8u3 8u3 0 1 8u2 8u4 0 1 8u5 8u5 0 1 8u4 8u6 0 1 8u7 8u7 0 1 8u6 8u8 0 1 8u9 8u9 0 1 8u8 8u" +
  "a 0 1 8ub 8ub 0 1 8ua 8uc 0 1 8ud 8ud 0 1 8uc 8ue 0 1 8uf 8uf 0 1 8ue 8ug 0 1 8uh 8uh 0 1 8ug 8u" +
  "i 0 1 8uj 8uj 0 1 8ui 8uk 0 1 8ul 8ul 0 1 8uk 8um 0 1 8un 8un 0 1 8um 8uo 0 1 8up 8up 0 1 8uo 8u" +
  "q 0 1 8ur 8ur 0 1 8uq 8us 0 1 8ut 8ut 0 1 8us 8uu 0 1 8uv 8uv 0 1 8uu 8uw 0 1 8ux 8ux 0 1 8uw 8u" +
  "y 0 1 8uz 8uz 0 1 8uy 8v0 0 1 8v1 8v1 0 1 8v0 8v2 0 1 8v3 8v3 0 1 8v2 8v4 0 1 8v5 8v5 0 1 8v4 8v" +
  "6 0 1 8v7 8v7 0 1 8v6 8vf 0 1 8vg 8vg 0 1 8vf 8vh 0 1 8vi 8vi 0 1 8vh 8vm 0 1 8vn 8vn 0 1 8vm 8w" +
  "0 11 1 3a8 8x3 6 6 3bb wu8 0 1 wu9 wu9 0 1 wu8 wua 0 1 wub wub 0 1 wua wuc 0 1 wud wud 0 1 wuc w" +
  "ue 0 1 wuf wuf 0 1 wue wug 0 1 wuh wuh 0 1 wug wui 0 1 wuj wuj 0 1 5mw wuk 0 1 wul wul 0 1 wuk w" +
  "um 0 1 wun wun 0 1 wum wuo 0 1 wup wup 0 1 wuo wuq 0 1 wur wur 0 1 wuq wus 0 1 wut wut 0 1 wus w" +
  "uu 0 1 wuv wuv 0 1 wuu wuw 0 1 wux wux 0 1 wuw wuy 0 1 wuz wuz 0 1 wuy wv0 0 1 wv1 wv1 0 1 wv0 w" +
  "v2 0 1 wv3 wv3 0 1 wv2 wv4 0 1 wv5 wv5 0 1 wv4 wv6 0 1 wv7 wv7 0 1 wv6 wv8 0 1 wv9 wv9 0 1 wv8 w" +
  "va 0 1 wvb wvb 0 1 wva wvc 0 1 wvd wvd 0 1 wvc wve 0 1 wvf wvf 0 1 wve wvg 0 1 wvh wvh 0 1 wvg w" +
  "w0 0 1 ww1 ww1 0 1 ww0 ww2 0 1 ww3 ww3 0 1 ww2 ww4 0 1 ww5 ww5 0 1 ww4 ww6 0 1 ww7 ww7 0 1 ww6 w" +
  "w8 0 1 ww9 ww9 0 1 ww8 wwa 0 1 wwb wwb 0 1 wwa wwc 0 1 wwd wwd 0 1 wwc wwe 0 1 wwf wwf 0 1 wwe w" +
  "wg 0 1 wwh wwh 0 1 wwg wwi 0 1 wwj wwj 0 1 wwi wwk 0 1 wwl wwl 0 1 wwk wwm 0 1 wwn wwn 0 1 wwm w" +
  "wo 0 1 wwp wwp 0 1 wwo wwq 0 1 wwr wwr 0 1 wwq x0i 0 1 x0j x0j 0 1 x0i x0k 0 1 x0l x0l 0 1 x0k x" +
  "0m 0 1 x0n x0n 0 1 x0m x0o 0 1 x0p x0p 0 1 x0o x0q 0 1 x0r x0r 0 1 x0q x0s 0 1 x0t x0t 0 1 x0s x" +
  "0u 0 1 x0v x0v 0 1 x0u x0y 0 1 x0z x0z 0 1 x0y x10 0 1 x11 x11 0 1 x10 x12 0 1 x13 x13 0 1 x12 x" +
  "14 0 1 x15 x15 0 1 x14 x16 0 1 x17 x17 0 1 x16 x18 0 1 x19 x19 0 1 x18 x1a 0 1 x1b x1b 0 1 x1a x" +
  "1c 0 1 x1d x1d 0 1 x1c x1e 0 1 x1f x1f 0 1 x1e x1g 0 1 x1h x1h 0 1 x1g x1i 0 1 x1j x1j 0 1 x1i x" +
  "1k 0 1 x1l x1l 0 1 x1k x1m 0 1 x1n x1n 0 1 x1m x1o 0 1 x1p x1p 0 1 x1o x1q 0 1 x1r x1r 0 1 x1q x" +
  "1s 0 1 x1t x1t 0 1 x1s x1u 0 1 x1v x1v 0 1 x1u x1w 0 1 x1x x1x 0 1 x1w x1y 0 1 x1z x1z 0 1 x1y x" +
  "20 0 1 x21 x21 0 1 x20 x22 0 1 x23 x23 0 1 x22 x24 0 1 x25 x25 0 1 x24 x26 0 1 x27 x27 0 1 x26 x" +
  "28 0 1 x29 x29 0 1 x28 x2a 0 1 x2b x2b 0 1 x2a x2c 0 1 x2d x2d 0 1 x2c x2e 0 1 x2f x2f 0 1 x2e x" +
  "2g 0 1 x2h x2h 0 1 x2g x2i 0 1 x2j x2j 0 1 x2i x2k 0 1 x2l x2l 0 1 x2k x2m 0 1 x2n x2n 0 1 x2m x" +
  "2x 0 1 x2y x2y 0 1 x2x x2z 0 1 x30 x30 0 1 x2z x31 0 1 5tl x32 0 1 x33 x33 0 1 x32 x34 0 1 x35 x" +
  "35 0 1 x34 x36 0 1 x37 x37 0 1 x36 x38 0 1 x39 x39 0 1 x38 x3a 0 1 x3b x3b 0 1 x3a x3f 0 1 x3g x" +
  "3g 0 1 x3f x3h 0 1 h1 x3k 0 1 x3l x3l 0 1 x3k x3m 0 1 x3n x3n 0 1 x3m x3o 0 1 x50 x3q 0 1 x3r x3" +
  "r 0 1 x3q x3s 0 1 x3t x3t 0 1 x3s x3u 0 1 x3v x3v 0 1 x3u x3w 0 1 x3x x3x 0 1 x3w x3y 0 1 x3z x3" +
  "z 0 1 x3y x40 0 1 x41 x41 0 1 x40 x42 0 1 x43 x43 0 1 x42 x44 0 1 x45 x45 0 1 x44 x46 0 1 x47 x4" +
  "7 0 1 x46 x48 0 1 x49 x49 0 1 x48 x4a 0 1 h2 x4b 0 1 gs x4c 0 1 gx x4d 0 1 h8 x4e 0 1 h6 x4g 0 1" +
  " im x4h 0 1 hz x4i 0 1 il x4j 0 1 xub x4k 0 1 x4l x4l 0 1 x4k x4m 0 1 x4n x4n 0 1 x4m x4o 0 1 x4" +
  "p x4p 0 1 x4o x4q 0 1 x4r x4r 0 1 x4q x4s 0 1 x4t x4t 0 1 x4s x4u 0 1 x4v x4v 0 1 x4u x4w 0 1 x4" +
  "x x4x 0 1 x4w x4y 0 1 x4z x4z 0 1 x4y x50 0 1 x3o x51 0 1 hu x52 0 1 5u6 x53 0 1 x54 x54 0 1 x53" +
  " x55 0 1 x56 x56 0 1 x55 x57 0 1 h0 x58 0 1 x59 x59 0 1 x58 x5a 0 1 x5b x5b 0 1 x5a x5c 0 1 x5d " +
  "x5d 0 1 x5c x5e 0 1 x5f x5f 0 1 x5e x5g 0 1 x5h x5h 0 1 x5g x5i 0 1 x5j x5j 0 1 x5i x5k 0 1 x5l " +
  "x5l 0 1 x5k x5m 0 1 x5n x5n 0 1 x5m x5o 0 1 bf x6d 0 1 x6e x6e 0 1 x6d xub 0 1 x4j xv4 27 1 3vk " +
  "1dl1 0 1 1dl2 1dl2 0 1 1dl1 1ee9 p 1 1ef5 1ef5 p 1 1ee9 1fcw 13 1 1fe0 1fe0 13 1 1fcw 1fhs z 1 1" +
  "fiw 1fiw z 1 1fhs 1fn4 a 1 1fo7 1fng e 1 1foj 1fnw 6 1 1foz 1fo4 1 1 1fp7 1fo7 a 1 1fn4 1foj e 1" +
  " 1fng 1foz 6 1 1fnw 1fp7 1 1 1fo4 1h1c 1e 1 1h34 1h34 1e 1 1h1c 1h74 l 1 1h80 1h80 l 1 1h74 1jfk" +
  " v 1 1jgg 1jgg v 1 1jfk 20cg v 1 20dc 20dc v 1 20cg 20f4 o 1 20fv 20fv o 1 20f4 2olc x 1 2oma 2o" +
  "ma x 1 2olc";
