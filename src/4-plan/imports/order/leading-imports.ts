import { cachedPer } from "../../../0-base/cached-per.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { directivesOf } from "../../../3-analyse/syntax/directives.js";
import { namesBoundBy } from "../../../3-analyse/syntax/identifiers.js";
import { namedImportOf, requiredSpecifier } from "../import-statements.js";

/** What imports are sorted by. */
export interface Sortable {
  specifier: string;
  /** The first name that it declares. Undefined if it is there for its effects. */
  firstName: string | undefined;
  isType: boolean;
}

export interface LeadingImport extends Sortable {
  first: ts.Statement;
  /** Another statement than `first` where that is `import a = require()`, and this one takes `a` apart. */
  last: ts.Statement;
  /** A blank line stands above it. */
  opensGroup: boolean;
}

function firstNameIn({ name, namedBindings: bindings }: ts.ImportClause): string | undefined {
  return (name ?? (bindings && (ts.isNamedImports(bindings) ? bindings.elements[0] : bindings)?.name))?.text;
}

/** Undefined unless the statement does nothing but load a module and name its parts. */
function loadBy(statement: ts.Statement): Sortable | undefined {
  const load = (specifier: string | undefined, firstName?: string, isType = false): Sortable | undefined =>
    specifier === undefined ? undefined : { specifier, firstName, isType };
  const textOf = (node: ts.Node): string | undefined => (ts.isStringLiteral(node) ? node.text : undefined);
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    const isType = clause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
    return load(textOf(statement.moduleSpecifier), clause && firstNameIn(clause), isType);
  }
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
    return load(textOf(statement.moduleReference.expression), statement.name.text, statement.isTypeOnly);
  if (ts.isExpressionStatement(statement)) return load(requiredSpecifier(statement.expression));
  const [declaration, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  if (!declaration || second || hasDefaults(declaration.name)) return undefined;
  let value = declaration.initializer;
  while (value && ts.isPropertyAccessExpression(value)) value = value.expression;
  return load(requiredSpecifier(value), namesBoundBy(declaration.name)[0]?.text);
}

/** A default or a computed key may call a function of the file. */
function hasDefaults(name: ts.BindingName): boolean {
  return !ts.isIdentifier(name) && /[=(]/.test(name.getText());
}

/** The imports that stand before any other code of the file. */
export const leadingImportsOf = cachedPer((source: ts.SourceFile): LeadingImport[] => {
  const found: LeadingImport[] = [];
  for (const statement of source.statements.slice(directivesOf(source).length)) {
    const [load, above] = [loadBy(statement), found.at(-1)];
    const gap = source.text.slice(statement.pos, statement.getStart(source));
    const opensGroup = !above || /\n\s*\n/.test(gap.replace(/\/\*[^]*?\*\//g, "/**/"));
    if (load) found.push({ ...load, first: statement, last: statement, opensGroup });
    else if (above && namedImportOf(statement)?.start === above.first.getStart(source)) above.last = statement;
    else break;
  }
  return found;
});

export function groupsOf(imports: readonly LeadingImport[]): LeadingImport[][] {
  const groups: LeadingImport[][] = [];
  for (const each of imports) {
    if (each.opensGroup || groups.length === 0) groups.push([]);
    groups.at(-1)?.push(each);
  }
  return groups;
}
