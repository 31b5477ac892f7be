import { block, lines, type Dialect } from "../grammar/scope.js";
import type { Random } from "../random.js";

export interface Declaration {
  name: string;
  code: string;
  /** A doc comment or a decorator, which goes before `export`. */
  above?: string;
  isType?: boolean;
  /** Exported even if no other file needs it. */
  isPublic?: boolean;
}

export interface Parameter {
  name: string;
  type: string;
  fallback?: string;
}

/** An expression and its type, in TypeScript's syntax. */
export interface Value {
  code: string;
  type: string;
}

interface HelperOptions {
  returns?: string;
  generics?: string;
  isAsync?: boolean;
}

export const awaits = (code: string): boolean => /\bawait\b/.test(code);

/** A program in the making: top-level declarations, each of which mentions only earlier ones. */
export class Draft {
  readonly declarations: Declaration[] = [];
  /** Statements that run once, before `main`. */
  readonly atLoad: string[] = [];
  readonly errorClasses: string[] = [];
  readonly isTyped: boolean;
  /** JavaScript that gives its types in comments, where nothing checks them. */
  readonly hasJsDoc: boolean;
  readonly allowsAsync: boolean;
  private count = 0;

  constructor(
    readonly random: Random,
    readonly dialect: Dialect,
    private readonly seed: number,
  ) {
    this.isTyped = dialect === "typescript";
    this.hasJsDoc = !this.isTyped && random.chance(0.5);
    this.allowsAsync = random.chance(0.4);
  }

  id(): number {
    return ++this.count;
  }

  /** No other program of a batch has this name, so none can be the reason for a refusal in this one. */
  name(...stems: string[]): string {
    return `${this.random.pick(stems)}${this.seed}_${this.id()}`;
  }

  local(stem: string): string {
    return `${stem}${this.id()}`;
  }

  /** Text that only TypeScript has. */
  typed(text: string): string {
    return this.isTyped ? text : "";
  }

  cast(code: string, type: string): string {
    return this.isTyped ? `(${code} as ${type})` : code;
  }

  doc(...tags: string[]): string {
    return this.hasJsDoc && tags.some(Boolean) ? `/** ${tags.filter(Boolean).join(" ")} */` : "";
  }

  variable(name: string, type: string, value: string, keyword = "const"): string {
    return lines(this.doc(`@type {${type}}`), `${keyword} ${name}${this.typed(`: ${type}`)} = ${value};`);
  }

  parameters(parameters: Parameter[]): string {
    const written = ({ name, type, fallback }: Parameter) =>
      `${name}${this.typed(`: ${type}`)}${fallback ? ` = ${fallback}` : ""}`;
    return parameters.map(written).join(", ");
  }

  parametersDoc(parameters: Parameter[], returns?: string): string {
    const tags = parameters.map(({ name, type }) => `@param {${type}} ${name.replace("...", "")}`);
    return this.doc(...tags, returns ? `@returns {${returns}}` : "");
  }

  declare(declaration: Declaration): string {
    this.declarations.push(declaration);
    return declaration.name;
  }

  constant(stem: string, value: string, type?: string): string {
    const name = this.name(stem);
    const above = this.doc(type ? `@type {${type}}` : "");
    return this.declare({ name, above, code: `const ${name}${this.typed(type ? `: ${type}` : "")} = ${value};` });
  }

  /** Names a type. JavaScript spells it out wherever it is used. */
  alias(stem: string, type: string): string {
    if (!this.isTyped) return type;
    const name = this.name(stem);
    return this.declare({ name, isType: true, code: `type ${name} = ${type};` });
  }

  /** Declares a function, async if its body awaits, and returns a way to write its calls. */
  helper(
    stem: string,
    parameters: Parameter[],
    body: string,
    { returns, generics = "", isAsync = awaits(body) }: HelperOptions = {},
  ): (...values: string[]) => string {
    const name = this.name(stem);
    const head = `${this.typed(generics)}(${this.parameters(parameters)})${this.typed(returns ? `: ${returns}` : "")}`;
    const modifier = isAsync ? "async " : "";
    const code = this.random.chance(0.75)
      ? `${modifier}function ${name}${head} ${block(body)}`
      : `const ${name} = ${modifier}${head} => ${block(body)};`;
    this.declare({ name, code, above: this.parametersDoc(parameters, returns) });
    return (...values) => `${modifier && "await "}${name}(${values.join(", ")})`;
  }

  /** How many hazards the program gets. Many get none, so that conversions happen. */
  drawHazards(): number {
    return this.random.pick([0, 0, 0, 1, 1, 1, 1, 2]);
  }

  times<T>(count: number, make: () => T): T[] {
    return Array.from({ length: count }, make);
  }
}
