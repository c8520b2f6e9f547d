// @ts-check
/**
 * Libraries that load at their first use. This file is CommonJS, since a plain `require` is the one import that is
 * lazy and synchronous under Node, and that a bundler follows too.
 */

exports.loadTsMorph = () => require("ts-morph");

exports.loadSourceMapCodec = () => require("@jridgewell/sourcemap-codec");

exports.loadAcorn = () => require("acorn");

exports.loadRegexpp = () => require("@eslint-community/regexpp");

exports.loadScopes = () => require("eslint-scope");
