import type { Binding, Module } from "./module.js";

export const barrelName = (module: Module): string => `${module.name}-barrel`;

function exportName(binding: Binding): string {
  const { graph, bindings } = binding.home;
  // In CommonJS the other exports hang on the default one, which only a function carries without surprises.
  const mayBeDefault = graph.dialect !== "commonjs" || /^(async )?function/.test(binding.code);
  const isFirst = bindings.every(({ exportedAs }) => !exportedAs);
  if (mayBeDefault && isFirst && graph.random.chance(0.15)) return "default";
  return graph.random.chance(0.1) ? graph.name(`${binding.name}Exported`) : binding.name;
}

function importInto(from: Module, { home, name }: Binding, exported: string): string {
  const { graph } = from;
  let [file, key, member] = [home.name, exported, ""];
  if (graph.random.chance(0.2)) {
    const shape = graph.random.pick(["named", "renamed", "star", "namespace"] as const);
    let clause = "*";
    if (shape === "namespace") [key, member, clause] = ["all", `.${exported}`, "* as all"];
    else if (shape === "renamed" || exported === "default") {
      key = graph.name(`${name}Shared`);
      clause = `{ ${exported} as ${key} }`;
    } else if (shape === "named") clause = `{ ${exported} }`;
    home.barrel.add(`export ${clause} from "./${home.name}.js";`);
    file = barrelName(home);
  }
  const add = (clause: string, local: string) => (from.imports.push(`import ${clause} from "./${file}.js";`), local);
  if (key === "default") return add(name, name);
  const shape = graph.random.pick(["named", "named", "named", "aliased", "namespace"] as const);
  if (shape === "named" && !member) return add(`{ ${key} }`, key);
  const local = graph.name(shape === "namespace" ? home.name : `${name}Imported`);
  return (
    (shape === "namespace" ? add(`* as ${local}`, `${local}.${key}`) : add(`{ ${key} as ${local} }`, local)) + member
  );
}

function requireInto(from: Module, { home, name, code }: Binding, exported: string): string {
  const { graph } = from;
  const requireOf = (file: string) => `require("./${file}${graph.random.pick(["", ".js"])}")`;
  let source = requireOf(home.name);
  const add = (pattern: string, local: string, member = "") => {
    from.imports.push(`const ${pattern} = ${source}${member};`);
    return local;
  };
  if (exported === "default") return add(name, name);
  if (graph.random.chance(0.15)) {
    const forwards = [source, `{ ...${source} }`];
    if (home.barrel.size === 0) home.barrel.add(`module.exports = ${graph.random.pick(forwards)};`);
    source = requireOf(barrelName(home));
  }
  const shape = graph.random.pick([
    "named",
    "named",
    "named",
    "aliased",
    "whole",
    "whole",
    "member",
    "inline",
  ] as const);
  if (shape === "named") return add(`{ ${exported} }`, exported);
  if (shape === "member") return add(exported, exported, `.${exported}`);
  // `new require(…).Name` would construct `require`.
  if (shape === "inline" && !code.startsWith("class")) return `${source}.${exported}`;
  const local = graph.name(shape === "aliased" ? `${name}Imported` : home.name);
  return shape === "aliased" ? add(`{ ${exported}: ${local} }`, local) : add(local, `${local}.${exported}`);
}

/** The expression for a binding in a module, with the export and the import that it takes. */
export function reach(binding: Binding, from: Module): string {
  if (binding.home === from) return binding.name;
  const exported = (binding.exportedAs ??= exportName(binding));
  const bringInto = from.graph.dialect === "commonjs" ? requireInto : importInto;
  const spelling = from.imported.get(binding) ?? bringInto(from, binding, exported);
  from.imported.set(binding, spelling);
  return spelling;
}
