#!/usr/bin/env node
// A command line for the JavaScript build of the Stan compiler: stanc [FLAG...] [--o=FILE.hpp] FILE.stan
const fs = require("node:fs");
const path = require("node:path");
const { stanc } = require("./stanc-library.cjs");

const words = process.argv.slice(2);
const source = words.find((word) => !word.startsWith("--"));
const target = words.find((word) => word.startsWith("--o="))?.slice(4);
const flags = words.filter((word) => word.startsWith("--") && !word.startsWith("--o=")).map((word) => word.slice(2));

if (flags.includes("version")) {
  console.log(stanc("model", "", ["version"]).result);
} else {
  const name = path.basename(source, ".stan") + "_model";
  const { result, errors, warnings } = stanc(name, fs.readFileSync(source, "utf8"), [`filename-in-msg=${source}`, ...flags]);
  for (const message of [warnings, errors].flat()) if (typeof message === "string") console.error(message);
  if (errors) process.exitCode = 1;
  else fs.writeFileSync(target ?? source.replace(/\.stan$/, ".hpp"), result);
}
