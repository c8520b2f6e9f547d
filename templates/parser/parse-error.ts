import type { YYLocation } from "../common/token-types.js";

export interface YYRepairStep {
  kind: "insert" | "delete" | "keep";
  token: string;
}

export class YYParseError extends SyntaxError {
  override name = "ParseError";
  /** The unexpected token: its alias, character or name. */
  declare token: string;
  /** The tokens that could have come instead. */
  declare expected: string[];
  declare location?: YYLocation;
  /** The cheapest ways to mend the input here. The first was applied. */
  repairs: YYRepairStep[][] = [];
  /** For an ambiguity, two ways to read the input. */
  declare readings?: string[];
  /** Every error that the parse has reported. */
  declare errors: YYParseError[];

  constructor(message: string, token = "", expected: string[] = [], location?: YYLocation) {
    super(message);
    this.token = token;
    this.expected = expected;
    if (location) this.location = { ...location };
    // Not enumerable: the list holds this error too, and a cycle would trip up JSON.stringify.
    Object.defineProperty(this, "errors", { value: [this], writable: true });
  }
}
