import { expect, test } from "@jest/globals";
import { decodeSource } from "../../examples/python/decode.js";
import { build, thrownBy } from "../support/parsers.js";
import { describeWith, read, ROOT, succeed } from "../support/system.js";

const example = (name: string) => read(ROOT, "examples/python", name);
const { parse } = build(example("python.y"), { lexer: { text: example("python.l") }, warnings: ["all"] });

const PROGRAM = `from .. import (a as b, c,)
@cache(size=1, **more)
async def f(a, b: int = 1, /, *args: *Ts, c, **rest) -> None:
\tasync with (open(a) as x, b): yield [await y async for y, *z in x if y not in z]
\tdel a.b, (c[1:2, ::3]); global g
class C(Base, meta=M):
    '''one
two''' "\\x41"
    match = case = lambda *, k=1: -k ** 2 if k else {**a, 1: rb"\\x"}
    match (n := match.match), 0x_f:
        case [1 | -2.5 + 3j, *_] | {"k": C(x, y=None), **r} if n: pass
        case a.b as case: raise E from case
    try: match[0]: int = 1 \\
      + 2
    except* (A, B) as e: pass
    else: assert e, f"{e}"
    # the end
`;

function accepts(text: string) {
  try {
    return parse(text).kind === "Module";
  } catch (error) {
    expect((error as Error).message).toMatch(/^\d+:\d+: /);
    return false;
  }
}

test("it builds a tree with lines", () => {
  const [, { definition }, { name, location, body }] = parse(PROGRAM).body;
  expect([definition.kind, definition.location.first_line, name, location.first_line]).toEqual([
    "AsyncFunctionDef",
    3,
    "C",
    6,
  ]);
  expect(body.map(({ kind }: any) => kind)).toEqual(["Expr", "Assign", "Match", "TryStar"]);
  expect(parse("-a ** b * c").body[0].value).toMatchObject({ op: "*", left: { op: "-", operand: { op: "**" } } });
  expect(parse("with (a, b): pass").body[0].items).toHaveLength(2);
});

test.each([
  ["f() = 1", "1:1: cannot assign to this expression"],
  ["def f(a=1, b): pass", "1:12: this parameter needs a default too"],
  ["if a:\n    b\n  c", "3:1: this indentation matches that of no open block"],
  ["raise 1from e", "1:7: this number runs into a word"],
  ["0or 1", "1:1: this number runs into a word"],
  ["a\\\n", "1:2: syntax error"],
  ["\\\n a", "1:1: syntax error, unexpected indent"],
  ["if a:\n\tb\n        c", "3:1: this indentation matches that of no open block"],
])("it refuses %j", (text, message) => {
  expect(thrownBy(() => parse(text)).message).toContain(message);
});

test.each([
  ["if a:\n  b\n\\\n  c", [2]],
  ["if a:\n  b\n  \\\nc", [2]],
  ["if a:\n  b\n \\\n\n\\\n# d\nc", [1, undefined]],
])("a backslash may come first in a line: %j", (text, lengths) => {
  expect(parse(text).body.map(({ body }: any) => body?.length)).toEqual(lengths);
});

test("a file is read in the encoding that it declares", () => {
  expect(decodeSource(Buffer.from("# coding: latin-1\n\xe9", "latin1"))).toBe("# coding: latin-1\né");
  expect(() => decodeSource(Buffer.from("\xe9", "latin1"))).toThrow();
});

describeWith("python3")("against Python", () => {
  test("with any one token deleted, the same programs are accepted", () => {
    const texts = [...PROGRAM.matchAll(/f"{e}"|\w+|\*\*|\S|\n/g)].map(
      ({ 0: token, index }) => PROGRAM.slice(0, index) + PROGRAM.slice(index + token.length),
    );
    const script = `import ast, json, sys
def accepts(text):
    try: return bool(ast.parse(text, feature_version=(3, 11)))
    except SyntaxError: return False
print(json.dumps([accepts(text) for text in json.load(sys.stdin)]))`;
    const verdicts = JSON.parse(succeed("python3", ["-Wignore", "-c", script], { input: JSON.stringify(texts) }));
    expect(new Set(verdicts).size).toBe(2);
    expect(texts.filter((text, index) => accepts(text) !== verdicts[index])).toEqual([]);
  });
});
