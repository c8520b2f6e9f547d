/** The public types of `tsyacc/jison`. */
/* eslint-disable @typescript-eslint/no-explicit-any -- A Jison grammar declares no types. */

export interface JisonOptions {
  type?: "lalr" | "slr" | "lr" | "lr0";
  moduleType?: "commonjs" | "js" | "amd";
  moduleName?: string;
  moduleMain?: string | ((args: string[]) => unknown);
  /** Lets the lexer return an array of tokens, which is read from its end. */
  "token-stack"?: boolean;
  /** Prints the states. */
  debug?: boolean;
}

/** Each gives the text of a module. */
export interface ModuleWriters {
  generate(options?: JisonOptions): string;
  generateModule(options?: JisonOptions): string;
  generateCommonJSModule(options?: JisonOptions): string;
  generateAMDModule(options?: JisonOptions): string;
}

export interface Production {
  readonly id: number;
  readonly symbol: string;
  readonly handle: readonly string[];
}

export interface JisonParser extends ModuleWriters {
  yy: any;
  lexer: any;
  parse(input: any, ...parameters: any[]): any;
  parseError(message: string, hash: any): unknown;
  symbols_: Record<string, number>;
  terminals_: Record<number, string>;
  productions: readonly Production[];
  Parser: new () => Omit<JisonParser, keyof ModuleWriters | "productions">;
}

export interface JisonGenerator extends ModuleWriters {
  readonly options: JisonOptions;
  /** How many reductions lose a token with no precedence to say so. */
  readonly conflicts: number;
  readonly productions: readonly Production[];
  generateModuleExpr(): string;
  createParser(): JisonParser;
}

/** It may be called with or without `new`. The grammar is the text of a `.jison` file, or an object. */
export interface Maker<Made> {
  new (grammar: string | object, options?: JisonOptions): Made;
  (grammar: string | object, options?: JisonOptions): Made;
}
