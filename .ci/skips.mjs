// Fails if a test skipped although .ci/run provides what it needs. Usage: node skips.mjs RESULTS.trx
import { existsSync, readFileSync } from "node:fs";

const results = readFileSync(process.argv[2], "utf8").split("<UnitTestResult ").slice(1);
const skipped = results
  .filter((result) => /^[^>]*outcome="NotExecuted"/.test(result))
  .map((result) => ({
    name: result.match(/testName="([^"]*)"/)[1],
    reason: (result.match(/<Output>[^]*?<\/Output>/)?.[0] ?? "").replace(/<[^>]*>/g, "").trim(),
  }));

// A skip must give a reason, so a test without one is an explicit test: a long run with a command of its own.
// The shared data is not ours to install.
const excused = ({ reason }) =>
  reason === "" || (reason.includes("../shared") && !existsSync("../shared/data"));
const faults = skipped.filter((test) => !excused(test));
for (const { name, reason } of faults) console.error(`Skipped: ${name}: ${reason}`);
process.exit(results.length > 0 && faults.length === 0 ? 0 : 1);
