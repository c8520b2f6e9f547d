#!/usr/bin/env node
import process from "node:process";
import { enableCompileCache } from "../dist/cli/compile-cache.js";

enableCompileCache();
const { main } = await import("../dist/cli/main.js");
process.exitCode = await main(process.argv.slice(2));
