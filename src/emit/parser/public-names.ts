import { TOKEN_NAMES, type PublicName } from "../frame.js";
import { NODE_NAMES } from "./nodes.js";
import type { ParserPlan } from "./plan.js";

export const INPUT_TOKEN: PublicName = { local: "YYInputToken", name: "InputToken", isType: true };
export const UNION: PublicName = { local: "YYSTYPE", name: "YYSTYPE", isType: true };

export function parserNames({ settings, traits, code }: ParserPlan): PublicName[] {
  const repairs = settings.recovery === "repair";
  const errorMembers = [
    ...["name", "token", "expected", "location", "errors"],
    ...(repairs ? ["repairs"] : []),
    ...(traits.glr && settings.actions === "keep" ? ["readings"] : []),
  ];
  const groups: [boolean, ...PublicName[]][] = [
    [
      true,
      ...TOKEN_NAMES,
      { local: "yyparseSource", name: "parse" },
      { local: "YYParseError", name: "ParseError", isClass: true, members: errorMembers },
      INPUT_TOKEN,
      {
        local: "YYParseOptions",
        name: "ParseOptions",
        isType: true,
        generics: ["<Start extends YYStart = YYStart>", "<Start>"],
      },
    ],
    [
      settings.hasPush,
      { local: "yycreateParser", name: "createParser" },
      { local: code.scanner ? "yyparseStream" : "yyparseAsync", name: "parseAsync" },
    ],
    [settings.hasCompletion, { local: "yycompleteSource", name: "complete" }],
    [traits.classic, { local: "yyparse", name: `${settings.prefix}parse` }],
    [
      traits.tree,
      { local: "YYTreeNode", name: "TreeNode", isType: true },
      { local: "YYTreeLeaf", name: "TreeLeaf", isType: true },
    ],
    [code.nodes !== undefined, ...NODE_NAMES],
    [repairs, { local: "YYRepairStep", name: "RepairStep", isType: true }],
    [traits.tree && traits.glr, { local: "YYTreeChoice", name: "TreeChoice", isType: true }],
    [code.scanner !== undefined, { local: "yyrestart", name: "yyrestart" }],
    [settings.hasTokenTable, { local: "yytname", name: "yytname" }],
    [code.types.union.length > 0, UNION],
  ];
  return groups.flatMap(([isPresent, ...names]) => (isPresent ? names : []));
}
