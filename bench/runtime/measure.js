// Prints the median nanoseconds per call of one contender on one workload.
import { contenders, workloads } from "./cases.js";

const [contender, workload] = process.argv.slice(2);
const { work, fails } = workloads[workload];
const call = contenders[contender](work);
const rounds = 11;
const shortestRoundNanoseconds = 30e6;

function time(calls) {
  let sum = 0;
  const start = process.hrtime.bigint();
  for (let index = 0; index < calls; index++) sum += call(index);
  const elapsed = Number(process.hrtime.bigint() - start);
  // Using the sum also keeps the engine from dropping the loop.
  if (sum !== (fails ? -calls : calls)) throw new Error(`${contender} gave a wrong answer for ${workload}`);
  return elapsed;
}

// Finding the size of a round is the warm-up too.
let calls = 1000;
while (time(calls) < shortestRoundNanoseconds) calls *= 2;
const samples = Array.from({ length: rounds }, () => time(calls) / calls).sort((a, b) => a - b);
console.log(String(samples[(rounds - 1) / 2]));
