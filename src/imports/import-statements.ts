import { ts } from "../compiler/ts.js";
import type { Style } from "../edits/style.js";
import type { ModuleForm } from "./module-form.js";

export interface Binding {
  name: string;
  local: string;
  isType: boolean;
}

/** A top-level `import { … } from` or `const { … } = require()`. */
export interface NamedImport {
  statement: ts.Statement;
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

export function namedImportOf(statement: ts.Statement): NamedImport | undefined {
  if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
    const clause = statement.importClause;
    const list = clause?.namedBindings;
    if (!list || !ts.isNamedImports(list) || clause.phaseModifier !== undefined) return undefined;
    const bindings = list.elements.map(({ name, propertyName, isTypeOnly }) => ({
      name: (propertyName ?? name).text,
      local: name.text,
      isType: isTypeOnly,
    }));
    return { statement, list, specifier: statement.moduleSpecifier.text, bindings };
  }
  if (!ts.isVariableStatement(statement) || statement.declarationList.declarations.length !== 1) return undefined;
  const { name: list, initializer } = statement.declarationList.declarations[0] as ts.VariableDeclaration;
  const specifier = requiredSpecifier(initializer);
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
  return { statement, list, specifier, bindings };
}

export function printBindings(bindings: readonly Binding[], syntax: ModuleForm["syntax"], style: Style): string {
  const items = bindings
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map(({ name, local, isType }) => {
      const renamed = local === name ? name : `${name}${syntax === "import" ? " as " : ": "}${local}`;
      return isType ? `type ${renamed}` : renamed;
    });
  return `{${style.bracePadding}${items.join(", ")}${style.bracePadding}}`;
}

export function printImport(
  bindings: readonly Binding[],
  from: string,
  syntax: ModuleForm["syntax"],
  style: Style,
): string {
  const { quote, semicolon } = style;
  const module = quote + from.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;
  if (syntax === "require") return `const ${printBindings(bindings, syntax, style)} = require(${module})${semicolon}`;
  // `import { type A }` would still load the module under verbatimModuleSyntax.
  const onlyTypes = bindings.every(({ isType }) => isType);
  const list = printBindings(
    onlyTypes ? bindings.map((binding) => ({ ...binding, isType: false })) : bindings,
    syntax,
    style,
  );
  return `import ${onlyTypes ? "type " : ""}${list} from ${module}${semicolon}`;
}
