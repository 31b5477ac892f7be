import type { ModuleForm } from "../../0-model/module-form.js";
import type { Style } from "../../0-model/style.js";
import { ts } from "../../2-load/compiler/ts.js";

export interface Binding {
  name: string;
  local: string;
  isType: boolean;
}

/** The name of a binding that stands for the module itself. It is the only one of its import. */
export const wholeModule = "*";

/** A top-level `import { … } from`, `const { … } = require()`, or `const { … } = a` below `import a = require()`. */
export interface NamedImport {
  statement: ts.Statement;
  /** Where it starts, with the `import a = require()` that it reads. */
  start: number;
  list: ts.NamedImports | ts.ObjectBindingPattern;
  specifier: string;
  bindings: Binding[];
}

export function requiredSpecifier(node: ts.Node | undefined): string | undefined {
  if (!node || !ts.isCallExpression(node) || !ts.isIdentifier(node.expression) || node.expression.text !== "require") {
    return undefined;
  }
  const [argument] = node.arguments;
  return argument && ts.isStringLiteralLike(argument) ? argument.text : undefined;
}

function loaderOf(
  value: ts.Node | undefined,
  statement: ts.Statement,
): Pick<NamedImport, "start" | "specifier"> | undefined {
  if (!value || !ts.isIdentifier(value)) return undefined;
  const above = statement.getSourceFile().statements.find(({ end }) => end === statement.pos);
  if (!above || !ts.isImportEqualsDeclaration(above) || above.name.text !== value.text) return undefined;
  const path = ts.isExternalModuleReference(above.moduleReference) ? above.moduleReference.expression : undefined;
  return path && ts.isStringLiteral(path) ? { start: above.getStart(), specifier: path.text } : undefined;
}

/** With `orTypes`, an `import type { … }` counts too. */
export function namedImportOf(statement: ts.Statement, orTypes = false): NamedImport | undefined {
  if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
    const clause = statement.importClause;
    const list = clause?.namedBindings;
    const isWanted = !clause?.phaseModifier || (orTypes && clause.phaseModifier === ts.SyntaxKind.TypeKeyword);
    if (!list || !ts.isNamedImports(list) || !isWanted) return undefined;
    const bindings = list.elements.map(({ name, propertyName, isTypeOnly }) => ({
      name: (propertyName ?? name).text,
      local: name.text,
      isType: isTypeOnly,
    }));
    return { statement, start: statement.getStart(), list, specifier: statement.moduleSpecifier.text, bindings };
  }
  if (!ts.isVariableStatement(statement) || statement.declarationList.declarations.length !== 1) return undefined;
  const { name: list, initializer } = statement.declarationList.declarations[0] as ts.VariableDeclaration;
  const loader = loaderOf(initializer, statement);
  const specifier = loader?.specifier ?? requiredSpecifier(initializer);
  if (specifier === undefined || !ts.isObjectBindingPattern(list)) return undefined;
  if (
    !list.elements.every((element) => ts.isIdentifier(element.name) && !element.dotDotDotToken && !element.initializer)
  ) {
    return undefined;
  }
  const bindings = list.elements.map(({ name, propertyName }) => ({
    name: (propertyName ?? name).getText(),
    local: name.getText(),
    isType: false,
  }));
  return { statement, start: loader?.start ?? statement.getStart(), list, specifier, bindings };
}

export function printBinding({ name, local, isType }: Binding, syntax: ModuleForm["syntax"]): string {
  const renamed = local === name ? name : `${name}${syntax === "import" ? " as " : ": "}${local}`;
  return isType ? `type ${renamed}` : renamed;
}

export function printBindings(bindings: readonly Binding[], syntax: ModuleForm["syntax"], style: Style): string {
  const items = bindings.map((binding) => printBinding(binding, syntax));
  return `{${style.bracePadding}${items.join(", ")}${style.bracePadding}}`;
}

/** The statements that import the bindings. `alias` is a free name, for the form that has to name the module. */
export function printImport(
  bindings: readonly Binding[],
  from: string,
  { language, syntax }: ModuleForm,
  style: Style,
  alias: () => string,
): string[] {
  const { quote, semicolon } = style;
  const module = quote + from.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;
  const whole = bindings.find(({ name }) => name === wholeModule);
  if (whole && syntax === "require") return [`const ${whole.local} = require(${module})${semicolon}`];
  if (whole) return [`import ${whole.isType ? "type " : ""}* as ${whole.local} from ${module}${semicolon}`];
  // `import { type A }` would still load the module under verbatimModuleSyntax.
  if (bindings.every(({ isType }) => isType)) {
    const types = bindings.map((binding) => ({ ...binding, isType: false }));
    return [`import type ${printBindings(types, "import", style)} from ${module}${semicolon}`];
  }
  const list = printBindings(bindings, syntax, style);
  if (syntax === "import") return [`import ${list} from ${module}${semicolon}`];
  if (syntax === "require")
    return [`const ${list}${language === "ts" ? `: import(${module}).Runtime` : ""} = require(${module})${semicolon}`];
  const name = alias();
  return [`import ${name} = require(${module})${semicolon}`, `const ${list} = ${name}${semicolon}`];
}
