// npm run bench:speed -- [mongodb] [viem] [scaling] [dependents] [verifier] [--runs N]
import { parseArgs } from "node:util";
import { exitWithUsageError, wholeNumber } from "../options.js";
import { benchPackages } from "../packages/subjects.js";
import { freshCopy, type Subject } from "../workspace.js";
import { compareWithTsc, subjects } from "./against-tsc.js";
import { measureDependents } from "./dependents.js";
import { compareVerifiers } from "./native-verifier.js";
import { measureScaling } from "./scaling.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
const runs = wholeNumber("runs", values.runs, 1);
const parts = [...Object.keys(subjects), "scaling", "dependents", "verifier"];
if (!positionals.every((name) => parts.includes(name))) exitWithUsageError(`The parts are: ${parts.join(", ")}.`);

for (const name of positionals.length > 0 ? positionals : parts) {
  const copy = subjects[name];
  if (copy) compareWithTsc(name, copy(), runs);
  else if (name === "dependents") measureDependents(runs);
  else if (name === "verifier")
    await compareVerifiers(
      "apollo",
      freshCopy(benchPackages.find((each) => each.name === "apollo") as Subject, "original"),
    );
  else measureScaling(runs);
}
