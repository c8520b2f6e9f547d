/** The texts that a scanner includes, for excerpts. Their names need not be those of files, so the module keeps them. */
import { SourceFile } from "../source/source-file.js";

export interface TextKeeper {
  /** Nothing for a name that was given to two different texts. */
  readonly yyincluded?: ReadonlyMap<string, string | undefined>;
}

const KEEPER = `
export const yyincluded = new Map();
yycreateBuffer = ((create) => (text, name) => {
  yyincluded.set(name, yyincluded.has(name) && yyincluded.get(name) !== text ? undefined : text);
  return create(text, name);
})(yycreateBuffer);
`;

export function keepingTexts(code: string): string {
  return /^function yycreateBuffer\(/m.test(code) ? code + KEEPER : code;
}

export function includedFile(module: TextKeeper | undefined, name: string): SourceFile | undefined {
  const text = module?.yyincluded?.get(name);
  return text === undefined ? undefined : new SourceFile(name, text.replaceAll("\r", " "));
}
