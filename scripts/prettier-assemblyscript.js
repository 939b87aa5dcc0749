// A Prettier parser for AssemblyScript, which is TypeScript but for decorators on functions and variables.
// Each such decorator is parsed as a line comment of the same length. Prettier copies line comments
// from the original text, so the decorator comes out as it went in.

import { parsers as builtIn } from "prettier/plugins/typescript";

const DECORATOR = String.raw`@\w+(?:\([^)\n]*\))?`;
const beforeCode = new RegExp(`^((?:${DECORATOR} +)+)(?=\\w)`, "gm");
const onItsOwnLine = new RegExp(`^${DECORATOR}(?: +${DECORATOR})* *$`, "gm");

export const parsers = {
  assemblyscript: {
    ...builtIn.typescript,
    preprocess: (text) => text.replace(beforeCode, "$1\n"),
    parse(text, options) {
      const plain = text.replace(onItsOwnLine, (line) => `//${line.slice(2)}`);
      return builtIn.typescript.parse(plain, options);
    },
  },
};
