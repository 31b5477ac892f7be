import { cachedPer } from "../../../0-base/cached-per.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { statementsOfScriptAt } from "../../../3-analyse/syntax/component-syntax.js";
import { directivesOf } from "../../../3-analyse/syntax/directives.js";
import { namesBoundBy } from "../../../3-analyse/syntax/identifiers.js";
import { namedImportOf, requiredSpecifier, type Binding } from "../import-statements.js";

/** What imports are sorted by. */
export interface Sortable {
  specifier: string;
  /** The first name that it declares. Undefined if it is there for its effects. */
  firstName: string | undefined;
  isType: boolean;
  /** As ESLint's `sort-imports` tells them apart: `* as a`, several names, or one. */
  syntax: "all" | "multiple" | "single";
}

export interface LeadingImport extends Sortable {
  first: ts.Statement;
  /** Another statement than `first` where that is `import a = require()`, and this one takes `a` apart. */
  last: ts.Statement;
  /** A blank line stands above it. */
  opensGroup: boolean;
  /** A comment and then a blank line stand above it. */
  opensChunk: boolean;
}

export function sortableOf(specifier: string, bindings: readonly Binding[]): Sortable {
  const isType = bindings.every((binding) => binding.isType);
  return { specifier, firstName: bindings[0]?.local, isType, syntax: bindings.length > 1 ? "multiple" : "single" };
}

function namesIn({ name, namedBindings: list }: ts.ImportClause): ts.Identifier[] {
  const others = list ? (ts.isNamedImports(list) ? list.elements : [list]) : [];
  return [...(name ? [name] : []), ...others.map((each) => each.name)];
}

/** Undefined unless the statement does nothing but load a module and name its parts. */
export function loadBy(statement: ts.Statement): Sortable | undefined {
  const load = (
    specifier: string | undefined,
    [first, second]: ts.Identifier[] = [],
    isType = false,
  ): Sortable | undefined => {
    const syntax = first && ts.isNamespaceImport(first.parent) ? "all" : second ? "multiple" : "single";
    return specifier === undefined ? undefined : { specifier, firstName: first?.text, isType, syntax };
  };
  const textOf = (node: ts.Node): string | undefined => (ts.isStringLiteral(node) ? node.text : undefined);
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    const isType = clause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
    return load(textOf(statement.moduleSpecifier), clause && namesIn(clause), isType);
  }
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
    return load(textOf(statement.moduleReference.expression), [statement.name], statement.isTypeOnly);
  if (ts.isExpressionStatement(statement)) return load(requiredSpecifier(statement.expression));
  const [declaration, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  if (!declaration || second || hasDefaults(declaration.name)) return undefined;
  let value = declaration.initializer;
  while (value && ts.isPropertyAccessExpression(value)) value = value.expression;
  return load(requiredSpecifier(value), namesBoundBy(declaration.name));
}

/** A default or a computed key may call a function of the file. */
function hasDefaults(name: ts.BindingName): boolean {
  return !ts.isIdentifier(name) && /[=(]/.test(name.getText());
}

/** The statements below the directives. In a component, those of the script that holds the position. */
export function statementsAt(source: ts.SourceFile, position: number): ts.Statement[] {
  const code = source.statements.slice(directivesOf(source).length);
  return statementsOfScriptAt(source, position)?.filter((statement) => code.includes(statement)) ?? code;
}

/** The imports that stand before any other code of the file. */
export const leadingImportsOf = cachedPer((source: ts.SourceFile) => leadingImportsAt(source, 0));

export function leadingImportsAt(source: ts.SourceFile, position: number): LeadingImport[] {
  const found: LeadingImport[] = [];
  for (const statement of statementsAt(source, position)) {
    const [load, above] = [loadBy(statement), found.at(-1)];
    const gap = source.text.slice(statement.pos, statement.getStart(source)).replace(/\/\*[^]*?\*\//g, "//");
    const opensGroup = !above || /\n\s*\n/.test(gap);
    const opensChunk = /\n\s*\/\/.*\r?\n\s*\n/.test(gap);
    if (load) found.push({ ...load, first: statement, last: statement, opensGroup, opensChunk });
    else if (above && namedImportOf(statement)?.start === above.first.getStart(source)) above.last = statement;
    else break;
  }
  return found;
}

/** No tool moves an import past one that is there for its effects, so such a one ends a run and is in none. */
function runsOf(imports: readonly LeadingImport[], key: "opensGroup" | "opensChunk"): LeadingImport[][] {
  const runs: LeadingImport[][] = [[]];
  for (const each of imports) {
    if (each[key] || each.firstName === undefined) runs.push([]);
    if (each.firstName !== undefined) runs.at(-1)?.push(each);
  }
  return runs.filter((run) => run.length > 0);
}

export function groupsOf(imports: readonly LeadingImport[]): LeadingImport[][] {
  return runsOf(imports, "opensGroup");
}

/** What Biome sorts as one, blank lines or not. */
export function chunksOf(imports: readonly LeadingImport[]): LeadingImport[][] {
  return runsOf(imports, "opensChunk");
}
