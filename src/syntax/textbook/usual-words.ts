/** The tokens of course grammars, which stay whole where other runs of letters are cut up. */
const USUAL_WORDS = new Set(
  `id ident identifier name var val num nb number digit letter int integer real float double char bool boolean str string
  void const lit literal atom op relop addop mulop cmp if then else elif elsif fi endif while do od done for to by of in
  is as on repeat until begin end let set case switch break return call read write print goto fn fun func proc type
  array record new nil null true false and or not xor div mod add sub mul neg exp sin cos eof other stmt expr cond decl
  assign epsilon eps lambda empty`.split(/\s+/),
);

export function isUsualWord(word: string): boolean {
  return USUAL_WORDS.has(word.toLowerCase()) && /^(?:.[a-z]+|[A-Z]+)$/.test(word);
}
