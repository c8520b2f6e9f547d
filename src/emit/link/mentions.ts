/** The names of the runtime in generated code. Comments, strings and keys are passed over; the user's own text is not read. */
import type { Piece, Text } from "../../source/text.js";
import type { Mentions } from "./model.js";

/** What follows `.params` is a name of the user's, and no member of the runtime. */
const WORD =
  /\/\/.*|\/\*[^]*?\*\/|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|\.\.\.|\.([\w$]+)(?:(?<=\.params)\.[\p{ID_Continue}$]+)?|(?<![\p{ID_Continue}$])((?:yy|YY)\w*)(?![\p{ID_Continue}$:])/gu;

function generatedPart(piece: Piece): string {
  return typeof piece === "string" ? piece : "text" in piece ? piece.text : "";
}

export function mentionsOf(texts: Iterable<Text>): Mentions {
  const [names, members] = [new Set<string>(), new Set<string>()];
  // Most pieces of the actions come again and again.
  const distinct = new Set<string>();
  for (const pieces of texts) for (const piece of pieces) distinct.add(generatedPart(piece));
  for (const code of distinct) {
    for (const [, member, name] of code.matchAll(WORD)) {
      if (member) members.add(member);
      if (name) names.add(name);
    }
  }
  return { names: [...names], members: [...members] };
}

export function withNames(pieces: Text, nameOf: (name: string) => string): Text {
  const rename = (code: string): string =>
    /yy|YY/.test(code) ? code.replace(WORD, (word, _member, name?: string) => (name ? nameOf(name) : word)) : code;
  return pieces.map((piece) =>
    typeof piece === "string" ? rename(piece) : "text" in piece ? { ...piece, text: rename(piece.text) } : piece,
  );
}
