import { lines } from "../grammar/scope.js";
import type { Graph } from "./graph.js";

/** A top-level declaration. It is exported once another module asks for it. */
export interface Binding {
  name: string;
  home: Module;
  code: string;
  doc?: string;
  exportedAs?: string;
}

export class Module {
  readonly bindings: Binding[] = [];
  readonly imports: string[] = [];
  /** How this module spells each binding that it has imported. */
  readonly imported = new Map<Binding, string>();
  /** The statements of a second file, which only re-exports from this one. */
  readonly barrel = new Set<string>();
  private tallyName: string | undefined;

  constructor(
    readonly graph: Graph,
    readonly name: string,
  ) {}

  declare(name: string, code: string, doc?: string): Binding {
    const binding = { name, code, doc, home: this };
    this.bindings.push(binding);
    return binding;
  }

  /** A variable that callees write, so that reading it before or after a call makes a difference. */
  get tally(): string {
    this.tallyName ??= this.declare("tally", "let tally = 0;").name;
    return this.tallyName;
  }

  /** Everything after the imports. */
  code(): string {
    const parts = this.graph.dialect === "commonjs" ? this.asCommonJs() : this.asEsModule();
    return parts.filter(Boolean).join("\n\n");
  }

  private asEsModule(): string[] {
    const trailing: string[] = [];
    const declarations = this.bindings.map(({ name, code, doc = "", exportedAs }) => {
      const inPlace = this.graph.random.chance(0.75);
      if (exportedAs === name && inPlace) return lines(doc, `export ${code}`);
      if (exportedAs === "default" && inPlace && !code.startsWith("const")) return lines(doc, `export default ${code}`);
      if (exportedAs === "default") trailing.push(`export default ${name};`);
      else if (exportedAs) trailing.push(`export { ${exportedAs === name ? name : `${name} as ${exportedAs}`} };`);
      return lines(doc, code);
    });
    return [...declarations, lines(trailing)];
  }

  private asCommonJs(): string[] {
    const declarations = this.bindings.map(({ code, doc = "" }) => lines(doc, code));
    const whole = this.bindings.find(({ exportedAs }) => exportedAs === "default");
    const named = this.bindings.filter((binding) => binding.exportedAs && binding !== whole);
    const assignedTo = (owner: string) => named.map(({ name, exportedAs }) => `${owner}.${exportedAs} = ${name};`);
    if (whole) return [...declarations, lines(`module.exports = ${whole.name};`, assignedTo("module.exports"))];
    const owner = this.graph.random.pick([undefined, undefined, "exports", "module.exports"]);
    if (owner) return [...declarations, lines(assignedTo(owner))];
    const properties = named.map(({ name, exportedAs }) => (exportedAs === name ? name : `${exportedAs}: ${name}`));
    return [...declarations, `module.exports = { ${properties.join(", ")} };`];
  }
}
