// Chevrotain's advice for speed: embedded actions, one parser instance, cached alternatives, no position tracking.
import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";

const token = (name, pattern, more) => createToken({ name, pattern, ...more });
const Blank = token("Blank", /[ \t\r\n]+/, { group: Lexer.SKIPPED });
// eslint-disable-next-line no-control-regex
const Text = token("Text", /"(?:[^"\\\x00-\x1f]|\\(?:["\\/bfnrt]|u[\da-fA-F]{4}))*"/);
const Numeral = token("Numeral", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/);
const fixed = Object.fromEntries(
  [..."{}[]:,", "true", "false", "null"].map((text, index) => [text, token(`T${index}`, text)]),
);
const vocabulary = [Blank, Text, Numeral, ...Object.values(fixed)];
const {
  "{": LBrace,
  "}": RBrace,
  "[": LBracket,
  "]": RBracket,
  ":": Colon,
  ",": Comma,
  true: True,
  false: False,
  null: Null,
} = fixed;
const unquote = ({ image }) => (image.includes("\\") ? JSON.parse(image) : image.slice(1, -1));

class JsonParser extends EmbeddedActionsParser {
  constructor() {
    super(vocabulary, { maxLookahead: 1 });
    this.choices = undefined;
    this.RULE("value", () =>
      this.OR(
        (this.choices ??= [
          { ALT: () => unquote(this.CONSUME(Text)) },
          { ALT: () => Number(this.CONSUME(Numeral).image) },
          { ALT: () => this.SUBRULE(this.object) },
          { ALT: () => this.SUBRULE(this.array) },
          { ALT: () => (this.CONSUME(True), true) },
          { ALT: () => (this.CONSUME(False), false) },
          { ALT: () => (this.CONSUME(Null), null) },
        ]),
      ),
    );
    this.RULE("object", () => {
      const object = {};
      this.CONSUME(LBrace);
      this.MANY_SEP({
        SEP: Comma,
        DEF: () => {
          const key = unquote(this.CONSUME(Text));
          this.CONSUME(Colon);
          object[key] = this.SUBRULE(this.value);
        },
      });
      this.CONSUME(RBrace);
      return object;
    });
    this.RULE("array", () => {
      const array = [];
      this.CONSUME(LBracket);
      this.MANY_SEP({ SEP: Comma, DEF: () => array.push(this.SUBRULE(this.value)) });
      this.CONSUME(RBracket);
      return array;
    });
    this.performSelfAnalysis();
  }
}

const lexer = new Lexer(vocabulary, { positionTracking: "onlyOffset", ensureOptimizations: true });
const parser = new JsonParser();

export function parse(text) {
  parser.input = lexer.tokenize(text).tokens;
  return parser.value();
}
