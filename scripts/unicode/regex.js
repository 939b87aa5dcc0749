// The tables of named classes and of cases that the module Regex reads.

import { declareTable, findRuns } from "./runs.js";

const ASCII_CLASSES = {
  alnum: /[0-9A-Za-z]/,
  alpha: /[A-Za-z]/,
  ascii: /\p{ASCII}/u,
  blank: /[\t ]/,
  cntrl: /\p{Cc}/u,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /\s/,
  upper: /[A-Z]/,
  word: /\w/,
  xdigit: /[0-9A-Fa-f]/,
};

const CATEGORIES = "Cc Cf Co Cs Ll Lm Lo Lt Lu Mc Me Mn Nd Nl No Pc Pd Pe Pf Pi Po Ps Sc Sk Sm So Zl Zp Zs";

// JavaScript can test a script but not list them. `classesOf` fails if one is missing here.
const SCRIPTS = `Adlam Ahom Anatolian_Hieroglyphs Arabic Armenian Avestan Balinese Bamum Bassa_Vah Batak Bengali
  Beria_Erfe Bhaiksuki Bopomofo Brahmi Braille Buginese Buhid Canadian_Aboriginal Carian Caucasian_Albanian Chakma Cham
  Cherokee Chorasmian Common Coptic Cuneiform Cypriot Cypro_Minoan Cyrillic Deseret Devanagari Dives_Akuru Dogra
  Duployan Egyptian_Hieroglyphs Elbasan Elymaic Ethiopic Garay Georgian Glagolitic Gothic Grantha Greek Gujarati
  Gunjala_Gondi Gurmukhi Gurung_Khema Han Hangul Hanifi_Rohingya Hanunoo Hatran Hebrew Hiragana Imperial_Aramaic
  Inherited Inscriptional_Pahlavi Inscriptional_Parthian Javanese Kaithi Kannada Katakana Kawi Kayah_Li Kharoshthi
  Khitan_Small_Script Khmer Khojki Khudawadi Kirat_Rai Lao Latin Lepcha Limbu Linear_A Linear_B Lisu Lycian Lydian
  Mahajani Makasar Malayalam Mandaic Manichaean Marchen Masaram_Gondi Medefaidrin Meetei_Mayek Mende_Kikakui
  Meroitic_Cursive Meroitic_Hieroglyphs Miao Modi Mongolian Mro Multani Myanmar Nabataean Nag_Mundari Nandinagari
  New_Tai_Lue Newa Nko Nushu Nyiakeng_Puachue_Hmong Ogham Ol_Chiki Ol_Onal Old_Hungarian Old_Italic Old_North_Arabian
  Old_Permic Old_Persian Old_Sogdian Old_South_Arabian Old_Turkic Old_Uyghur Oriya Osage Osmanya Pahawh_Hmong Palmyrene
  Pau_Cin_Hau Phags_Pa Phoenician Psalter_Pahlavi Rejang Runic Samaritan Saurashtra Sharada Shavian Siddham Sidetic
  SignWriting Sinhala Sogdian Sora_Sompeng Soyombo Sundanese Sunuwar Syloti_Nagri Syriac Tagalog Tagbanwa Tai_Le
  Tai_Tham Tai_Viet Tai_Yo Takri Tamil Tangsa Tangut Telugu Thaana Thai Tibetan Tifinagh Tirhuta Todhri Tolong_Siki
  Toto Tulu_Tigalari Ugaritic Vai Vithkuqi Wancho Warang_Citi Yezidi Yi Zanabazar_Square`;

const characters = Array.from({ length: 0x110000 }, (_, codepoint) => String.fromCodePoint(codepoint));
const spell = (numbers) => numbers.map((number) => ` ${number.toString(36)}`).join("");

function entry([name, members]) {
  const ranges = [];
  for (const codepoint of members.map((member) => member.codePointAt(0))) {
    if (ranges.at(-1)?.high === codepoint - 1) ranges.at(-1).high = codepoint;
    else ranges.push({ low: codepoint, high: codepoint });
  }
  return name + spell(ranges.flatMap(({ low, high }, i) => [low - (ranges[i - 1]?.high ?? 0), high - low]));
}

/** The members of each value of a property. Only characters that match `exempt` may have none of the values. */
function classesOf(property, values, exempt) {
  const classes = values
    .split(/\s+/)
    .map((name) => ({ name, test: new RegExp(`\\p{${property}=${name}}`, "u"), members: [] }));
  let latest = classes[0];
  for (const character of characters.filter((each) => !exempt.test(each))) {
    if (!latest.test.test(character)) latest = classes.find(({ test }) => test.test(character));
    if (!latest) throw new Error(`no ${property} is listed for U+${character.codePointAt(0).toString(16)}`);
    latest.members.push(character);
  }
  return classes.map(({ name, members }) => [name, members]);
}

/** Maps each character to the next of those that equal it under simple case folding. */
function caseCycles() {
  const cased = characters.filter((character) => /[\p{CWCM}\p{CWCF}]/u.test(character));
  const all = cased.join("");
  const next = new Map();
  for (const character of cased) {
    const cycle = all.match(new RegExp(character, "giu"));
    if (cycle.length > 1) next.set(character, cycle[(cycle.indexOf(character) + 1) % cycle.length]);
  }
  return next;
}

export function regexTables() {
  const ascii = characters.slice(0, 0x80);
  const tables = {
    asciiTable: Object.entries(ASCII_CLASSES).map(([name, test]) => [
      name,
      ascii.filter((c) => test.test(c)),
    ]),
    categoryTable: classesOf("General_Category", CATEGORIES, /\p{Cn}/u),
    scriptTable: classesOf("Script", SCRIPTS, /[\p{Cn}\p{Co}\p{Cs}]/u),
  };
  const next = caseCycles();
  const runs = findRuns((character) => next.get(character), 0);
  const header = `// Unicode ${process.versions.unicode}, written by scripts/unicode-tables.js. Numbers are in base 36, each after a space.
// A class is its name, then for each range its distance from the previous one, and its high end less its low.
// The case table has runs: the first codepoint, the last less the first, the step, and the first's next case.
`;
  return [
    header,
    ...Object.entries(tables).map(([name, classes]) => declareTable(name, classes.map(entry).join(";"))),
    declareTable(
      "caseTable",
      spell(runs.flatMap(({ first, last, step, image }) => [first, last - first, step, image])),
    ),
  ].join("\n");
}
