// Loaded with `node --import`. FAULT is "<fs function> <end of a path> <signal>": the process sends itself that
// signal when the function is first called on such a path, before the call takes effect.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import process from "node:process";

const [name, ending, signal] = process.env.FAULT.split(" ");
const real = fs[name];
let hasFired = false;

fs[name] = (...args) => {
  if (!hasFired && args.slice(0, 2).some((path) => typeof path === "string" && path.endsWith(ending))) {
    hasFired = true;
    fs.writeSync(2, "fault\n");
    process.kill(process.pid, signal);
  }
  return real(...args);
};
syncBuiltinESMExports();
