import type { Target } from "../../0-model/targets/target.js";
import type { Code } from "../edits/code.js";

/** The target's modules. None for the bundled runtime. */
export function modulesOf({ from, imports = {} }: Target): string[] {
  return from === undefined ? [] : [...new Set([from, ...Object.values(imports)])];
}

/** Besides what a target may write, `{@name}` is a function of the runtime file. */
export function fill(template: string, target: Target, operand: Code, second: Code = ""): Code {
  return template.split(/(\$2?|\{(?:type |@)?\w+\})/).map((part): Code => {
    if (part === "$" || part === "$2") return part === "$" ? operand : second;
    const [, marker, name] = /^\{(type |@)?(\w+)\}$/.exec(part) ?? [];
    if (!name) return part;
    return {
      kind: "imported",
      name,
      isType: marker === "type ",
      from: marker === "@" ? undefined : (target.imports?.[name] ?? target.from),
    };
  });
}
