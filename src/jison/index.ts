/** `tsyacc/jison`: Jison's API. The build also bundles it as CommonJS, whose exports are the default export. */
import { makeGenerator } from "./generator.js";
import type { JisonGenerator, JisonOptions, JisonParser, Maker } from "./types.js";

export type { JisonGenerator, JisonOptions, JisonParser } from "./types.js";

export interface JisonApi {
  Jison: JisonApi;
  /** That of the Jison whose behaviour this has. */
  version: string;
  /** Is given each warning. Replace it to silence them. */
  print: (text: string) => void;
  Generator: Maker<JisonGenerator>;
  Parser: Maker<JisonParser>;
  LR0Generator: Maker<JisonGenerator>;
  SLRGenerator: Maker<JisonGenerator>;
  LALRGenerator: Maker<JisonGenerator>;
  LR1Generator: Maker<JisonGenerator>;
}

function generatorOf(fixed?: JisonOptions): Maker<JisonGenerator> {
  return function Generator(grammar: unknown, options?: JisonOptions): JisonGenerator {
    return makeGenerator(grammar, { ...options, ...fixed }, (text) => Jison.print(text));
  } as Maker<JisonGenerator>;
}

export const Generator: Maker<JisonGenerator> = generatorOf();

export const Parser = function Parser(grammar: string | object, options?: JisonOptions): JisonParser {
  return Generator(grammar, options).createParser();
} as Maker<JisonParser>;

export const Jison: JisonApi = {
  get Jison(): JisonApi {
    return Jison;
  },
  version: "0.4.18",
  print: (text) => console.warn(text),
  Generator,
  Parser,
  LR0Generator: generatorOf({ type: "lr0" }),
  SLRGenerator: generatorOf({ type: "slr" }),
  LALRGenerator: generatorOf({ type: "lalr" }),
  LR1Generator: generatorOf({ type: "lr" }),
};

export default Jison;
