// The peak memory and the speed of `parseAsync` on a stream far larger than that memory. BENCH_STREAM_MB sets its size.
import { performance } from "node:perf_hooks";
import process from "node:process";
import { generate } from "../../dist/index.js";
import { stripTypes } from "./builders.mjs";
import { peakMegabytes, writeBuilt } from "./measure.mjs";

const GRAMMAR = `%define api.push-pull both
%token <string> WORD TEXT
%token <number> NUMBER
%type <number> log fields
%{
export const samples: string[] = [];
%}
%%
log: %empty { $$ = 0; }
   | log WORD fields '\\n' { $$ = $1 + $3; if (@2.first_line % 1000 === 0) samples.push($2); } ;
fields: %empty { $$ = 0; } | fields WORD '=' TEXT | fields WORD '=' NUMBER { $$ = $1 + $4; } ;`;

const SCANNER = `%option literals
%%
[a-z_]+  return WORD;
[0-9]+  { yylval = Number(yytext); return NUMBER; }
\\"[^"\\n]*\\"  return TEXT;
" "  ;`;

// The kept samples would each keep a whole chunk alive, if a token were a slice of one.
const DRIVER = `
import { parseAsync } from "./records.mjs";
const record = 'request_was_answered path="/a/b/żółw.html" status=200 bytes=5120 agent="a browser 1.0"\\n';
const block = Buffer.from(record.repeat(700));
const blocks = Math.ceil((Number(process.argv[2]) * 1e6) / block.length);
async function* chunks() {
  for (let index = 0; index < blocks; index++) yield* [block.subarray(0, 33), Buffer.from(block.subarray(33))];
}
if ((await parseAsync(chunks())) !== blocks * 700 * 5320) throw new Error("the sum is wrong");`;

export function streaming(report) {
  const megabytes = Number(process.env.BENCH_STREAM_MB ?? 1000);
  writeBuilt("records.mjs", stripTypes(generate(GRAMMAR, { lexer: { text: SCANNER } }).code));
  const start = performance.now();
  const peak = peakMegabytes([process.execPath, writeBuilt("stream-records.mjs", DRIVER), String(megabytes)]);
  const seconds = (performance.now() - start) / 1000;
  report.figure(`Streaming ${megabytes} MB of records, with locations`, megabytes / seconds, " MB/s");
  report.figure("  the process at its peak", peak, " MB");
}
