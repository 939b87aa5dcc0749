// The input of the kernel regex-search: a web server's requests, with a message now and then.

const WORDS = "index search images api users orders static report cart login docs news item help".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const PROBLEMS = [
  "connection reset by peer",
  "upstream Timeout",
  "permission denied",
  "retrying the request",
];

export function serverLog({ lines }) {
  let state = 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const pick = (choices) => choices[below(choices.length)];
  const twoDigits = (bound) => String(below(bound)).padStart(2, "0");
  const path = () => Array.from({ length: 1 + below(3) }, () => `/${pick(WORDS)}`).join("");
  const time = () => `[${twoDigits(29)}/${pick(MONTHS)}/2025:${[24, 60, 60].map(twoDigits).join(":")} +0000]`;

  function request() {
    const host = [256, 256, 256, 256].map(below).join(".");
    const query = below(3) ? "" : `?${pick(WORDS)}=${below(1000)}&page=${below(40)}`;
    const referrer = below(2) ? "-" : `https://${pick(WORDS)}.example.org${path()}`;
    const outcome = `${pick([200, 200, 200, 304, 404])} ${below(50000)}`;
    return `${host} - ${time()} "${pick(["GET", "GET", "POST"])} ${path()}${query}" ${outcome} "${referrer}"\n`;
  }

  const message = () =>
    `${time()} ${pick(PROBLEMS)} while writing to ${pick(WORDS)}.${below(99)}@example.com\n`;
  return Array.from({ length: lines }, () => (below(8) ? request() : message())).join("");
}
