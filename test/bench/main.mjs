// npm run bench -- --grammars FOLDER
import console from "node:console";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { benchPostgres } from "./generation.mjs";
import { BUILD, hasTool } from "./measure.mjs";

const { values } = parseArgs({ options: { grammars: { type: "string" } } });

function report(work, ours, peer = "", ratio = undefined) {
  console.log(
    `${work.padEnd(44)}${ours.padEnd(14)}${peer.padEnd(28)}${ratio === undefined ? "" : `${ratio.toFixed(2)}x`}`,
  );
}

fs.mkdirSync(BUILD, { recursive: true });
if (values.grammars && hasTool("bison")) benchPostgres(path.resolve(values.grammars), report);
else console.log("skipped: PostgreSQL needs bison, and --grammars with a folder that holds pg-gram.y");
