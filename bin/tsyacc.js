#!/usr/bin/env node
// Importing "node:process" would open standard input, and make it non-blocking for every program that shares it.
/* global process */
import { main } from "../dist/cli/bundle.js";

process.exitCode = await main(process.argv.slice(2));
