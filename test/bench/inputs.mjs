// The benchmark's inputs, the same in every run.

export function randomSource(seed = 1) {
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return { below, pick: (list) => list[below(list.length)] };
}

function fill(size, next) {
  const parts = [];
  for (let length = 0; length < size; length += parts.at(-1).length) parts.push(next(parts.length));
  return parts;
}

const WORDS = "alpha bravo charlie delta echo foxtrot golf hotel india juliett kilo lima mike november oscar".split(
  " ",
);

/** Records as a web service sends them: short keys, words, numbers, a few escapes, some nesting. */
export function jsonText(size) {
  const { below, pick } = randomSource();
  const words = (count) => Array.from({ length: count }, () => pick(WORDS)).join(" ");
  const record = (id) => ({
    id,
    name: words(2),
    active: below(2) === 0,
    score: below(100000) / 100,
    note: below(10) === 0 ? `"${words(3)}"\n` : below(3) === 0 ? null : words(1 + below(8)),
    tags: Array.from({ length: below(5) }, () => pick(WORDS)),
    address: { street: words(2), number: below(200), position: [below(18000) / 100 - 90, below(36000) / 100 - 180] },
  });
  return `[${fill(size, (id) => JSON.stringify(record(id)))}]`;
}

/** As npm writes one: indented, with a key of its own for each package, and long strings. */
export function lockFileText(size) {
  const { below, pick } = randomSource();
  const list = (count, item) => Array.from({ length: count }, item);
  const names = list(size / 400, () => list(1 + below(4), () => pick(WORDS)).join("-"));
  const version = () => `${below(9)}.${below(30)}.${below(12)}`;
  const digit = () => pick("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
  const entry = (name, own) => ({
    version: own,
    resolved: `https://example.com/packages/${name}/-/${name}-${own}.tgz`,
    integrity: `sha512-${list(86, digit).join("")}==`,
    dev: below(3) > 0 || undefined,
    license: pick(["MIT", "MIT", "ISC", "Apache-2.0"]),
    dependencies: below(2) ? Object.fromEntries(list(1 + below(6), () => [pick(names), `^${version()}`])) : undefined,
    engines: below(3) ? { node: `>=${below(20)}` } : undefined,
    os: below(10) ? undefined : ["linux"],
  });
  const packages = {};
  for (let length = 0; length < size;) {
    const name = pick(names);
    const key = `node_modules/${`node_modules/${name}` in packages ? `${pick(names)}/node_modules/` : ""}${name}`;
    packages[key] = entry(name, version());
    length += JSON.stringify({ packages: { [key]: packages[key] } }, null, 2).length - 20;
  }
  return JSON.stringify({ name: "example", lockfileVersion: 3, packages }, null, 2);
}

export function expressionText(size) {
  const { below, pick } = randomSource();
  const operators = ["+", "+", "-", "*", "*", "/", "<", "==", "&&", "||"];
  const expression = (depth) => {
    const kind = depth === 0 ? below(2) : below(12);
    if (kind < 2) return kind === 0 ? String(below(1000)) : pick(WORDS);
    if (kind === 2) return `-${expression(depth - 1)}`;
    if (kind === 3) return `${pick(WORDS)}(${expression(depth - 1)}, ${expression(depth - 1)})`;
    return kind < 6
      ? `(${expression(depth - 1)})`
      : `${expression(depth - 1)} ${pick(operators)} ${expression(depth - 1)}`;
  };
  return fill(size, () => `${pick(WORDS)} = ${expression(5)};\n`).join("");
}

/** Random sentences of a grammar that `accepts` takes, as token codes, each followed by 0. */
export function sentences(grammar, tokenCount, accepts) {
  const { below, pick } = randomSource();
  const heights = grammar.symbols.map(({ id }) => (id < grammar.tokenCount && id !== 1 ? 0 : Infinity));
  const heightOf = ({ rhs }) => 1 + Math.max(0, ...rhs.map((symbol) => heights[symbol]));
  for (let changed = true; changed;) {
    changed = false;
    for (const rule of grammar.rules)
      if (heightOf(rule) < heights[rule.lhs]) [heights[rule.lhs], changed] = [heightOf(rule), true];
  }
  const all = grammar.rulesOf.map((ids) =>
    ids.map((id) => grammar.rules[id]).filter((rule) => heightOf(rule) < Infinity),
  );
  const shortest = all.map((rules, symbol) => rules.filter((rule) => heightOf(rule) === heights[symbol]));
  const codes = [];
  while (codes.length < tokenCount) {
    const sentence = [];
    let budget = 50 + below(400);
    (function derive(symbol) {
      if (symbol < grammar.tokenCount) sentence.push(grammar.symbols[symbol].code);
      else pick((budget-- > 0 ? all : shortest)[symbol]).rhs.forEach(derive);
    })(grammar.tokenCount);
    if (sentence.length > 20 && accepts(sentence)) codes.push(...sentence);
  }
  return codes;
}
