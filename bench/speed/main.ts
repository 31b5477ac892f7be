// npm run bench:speed -- [mongodb] [viem] [scaling] [dependents] [verifier-apollo] [verifier-mongodb] [--runs N]
import { parseArgs } from "node:util";
import { exitWithUsageError, wholeNumber } from "../options.js";
import { compareWithTsc, copyOfPackage, copyViem } from "./against-tsc.js";
import { measureDependents } from "./dependents.js";
import { compareVerifiers } from "./native-verifier.js";
import { measureScaling } from "./scaling.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
const runs = wholeNumber("runs", values.runs, 1);
const parts: Record<string, () => void | Promise<void>> = {
  mongodb: () => compareWithTsc("mongodb", copyOfPackage("mongodb"), runs),
  viem: () => compareWithTsc("viem", copyViem(), runs),
  scaling: () => measureScaling(runs),
  dependents: () => measureDependents(runs),
  "verifier-apollo": () => compareVerifiers("apollo", copyOfPackage("apollo")),
  "verifier-mongodb": () => compareVerifiers("mongodb", copyOfPackage("mongodb")),
};
const names = Object.keys(parts);
if (!positionals.every((name) => names.includes(name))) exitWithUsageError(`The parts are: ${names.join(", ")}.`);

for (const name of positionals.length > 0 ? positionals : names) await parts[name]?.();
