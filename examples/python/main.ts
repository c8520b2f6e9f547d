// Lists the classes and functions of a Python file.
import { readFileSync } from "node:fs";
import { decodeSource } from "./decode.js";
import { childrenOf, parse, type Node } from "./python.parser.js";

function outline(node: Node, indent: string): string[] {
  if (node.kind !== "ClassDef" && node.kind !== "FunctionDef" && node.kind !== "AsyncFunctionDef")
    return childrenOf(node).flatMap((child) => outline(child, indent));
  const inner = childrenOf(node).flatMap((child) => outline(child, `${indent}  `));
  return [`${indent}${node.name}, line ${node.location.first_line}`, ...inner];
}

const [fileName = "/dev/stdin"] = process.argv.slice(2);
try {
  for (const line of outline(parse(decodeSource(readFileSync(fileName)), { fileName }), "")) console.log(line);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
