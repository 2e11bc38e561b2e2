// Compiles each Stan file named, prints every error and warning, and exits with 1 if there is any.
import { readFileSync } from "node:fs";
import { stanc, stanc_version } from "stanc3";

console.log(stanc_version);
for (const file of process.argv.slice(2)) {
  const { errors = [], warnings = [] } = stanc("model", readFileSync(file, "utf8"), []);
  for (const message of [...errors, ...warnings]) {
    console.error(`${file}: ${message}`);
    process.exitCode = 1;
  }
}
