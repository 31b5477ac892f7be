import type { Dialect } from "./grammar/scope.js";
import * as probe from "./probe/index.js";

/** The statement that imports what the code uses of the probe; empty if it uses nothing. */
export function probeImport(code: string, dialect: Dialect): string {
  const called = new Set(code.match(/\w+(?=\()/g));
  const names = Object.keys(probe).filter((name) => called.has(name));
  const types = ["Mode", "Shape"].filter((name) => new RegExp(`\\b${name}\\b`).test(code));
  const list = [...names.sort(), ...types.map((name) => `type ${name}`)].join(", ");
  if (!list) return "";
  return dialect === "commonjs" ? `const { ${list} } = require("probe");` : `import { ${list} } from "probe";`;
}
