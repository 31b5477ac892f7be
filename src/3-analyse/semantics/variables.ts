import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { reactivityOf, type Reactivity } from "../syntax/component-syntax.js";
import { isWritten } from "../syntax/expressions.js";
import { identifiersNamed, isScopedName, isVar } from "../syntax/identifiers.js";
import { ancestorsOf, contains, ownerOf, walk } from "../syntax/tree.js";

export interface Variable {
  name: string;
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;
  kind: "const" | "let" | "var" | "parameter";
  /** The node outside which the name means something else. */
  scope: ts.Node;
  /** The closure or file whose code declares it. */
  owner: ts.Node;
  /** Every mention but the declaration. */
  references: ts.Identifier[];
  writes: ts.Identifier[];
  /** Other files can see it: it is exported, or global. Or a component's markup can assign it. */
  isPublic: boolean;
  reactivity: Reactivity | undefined;
}

function kindOf(root: ts.VariableDeclaration | ts.ParameterDeclaration): Variable["kind"] {
  if (ts.isParameter(root) || ts.isCatchClause(root.parent)) return "parameter";
  if (isVar(root.parent)) return "var";
  return root.parent.flags & ts.NodeFlags.Let ? "let" : "const";
}

function scopeOf(root: ts.VariableDeclaration | ts.ParameterDeclaration, kind: Variable["kind"]): ts.Node {
  if (kind === "parameter") return root.parent;
  if (kind === "var") return ownerOf(root);
  const holder = root.parent.parent;
  if (!ts.isVariableStatement(holder)) return holder;
  return ts.isCaseOrDefaultClause(holder.parent) ? holder.parent.parent : holder.parent;
}

function isInitialisingVar(reference: ts.Identifier): boolean {
  const { parent } = reference;
  return (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) && parent.name === reference;
}

/** Where the code of a block first mentions one of its hoisted functions, which may run from then on. */
const firstUseOfHoisted = cachedPer((scope: ts.Node): number => {
  // A function in a const is as idle as a hoisted one, until its own name is used.
  const functions = new Set<ts.NamedDeclaration>(
    ((scope as Partial<ts.Block>).statements ?? []).flatMap((statement): ts.NamedDeclaration[] => {
      if (!ts.isVariableStatement(statement)) return ts.isFunctionDeclaration(statement) ? [statement] : [];
      return statement.declarationList.declarations.filter(
        ({ name, initializer }) => ts.isIdentifier(name) && ts.isFunctionLike(initializer),
      );
    }),
  );
  const names = new Set([...functions].map(({ name }) => name?.getText()));
  let first = Infinity;
  walk(scope, (node) => {
    if (ts.isIdentifier(node) && names.has(node.text) && isScopedName(node)) first = Math.min(first, node.end);
    return first === Infinity && !functions.has(node as ts.NamedDeclaration);
  });
  return first;
});

/** Resolves identifiers to the variables that the same file declares. */
class Variables {
  private readonly byDeclaration = new Map<ts.Node, Variable>();
  private readonly symbols = new Map<ts.Identifier, ts.Symbol | undefined>();

  constructor(private readonly checker: ts.TypeChecker) {}

  symbolOf(identifier: ts.Identifier): ts.Symbol | undefined {
    let symbol = this.symbols.get(identifier);
    if (!symbol) this.symbols.set(identifier, (symbol = this.resolve(identifier)));
    return symbol;
  }

  private resolve(identifier: ts.Identifier): ts.Symbol | undefined {
    const { parent } = identifier;
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === identifier) {
      return this.checker.getShorthandAssignmentValueSymbol(parent);
    }
    if (ts.isExportSpecifier(parent)) return this.checker.getExportSpecifierLocalTargetSymbol(parent);
    return this.checker.getSymbolAtLocation(identifier);
  }

  /** Whether the name is one of the language's or the platform's own, such as `JSON`. */
  isBuiltIn(identifier: ts.Identifier): boolean {
    const declarations = this.symbolOf(identifier)?.declarations ?? [];
    return declarations.every((node) => node.getSourceFile().isDeclarationFile);
  }

  of(node: ts.Node): Variable | undefined {
    if (!ts.isIdentifier(node)) return undefined;
    const declaration = this.declarationOf(node);
    if (!declaration) return undefined;
    let variable = this.byDeclaration.get(declaration);
    if (!variable) this.byDeclaration.set(declaration, (variable = this.describe(node.text, declaration)));
    return variable;
  }

  private declarationOf(identifier: ts.Identifier): Variable["declaration"] | undefined {
    const declaration = this.symbolOf(identifier)?.declarations?.find(
      (node) => ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node),
    );
    if (declaration?.getSourceFile() !== identifier.getSourceFile()) return undefined;
    return ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient ? undefined : declaration;
  }

  private describe(name: string, declaration: Variable["declaration"]): Variable {
    const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    const kind = kindOf(root);
    const scope = scopeOf(root, kind);
    const references = identifiersNamed(name, scope).filter(
      (identifier) => identifier !== declaration.name && this.declarationOf(identifier) === declaration,
    );
    const isGlobal = ts.isSourceFile(scope) && !ts.isExternalModule(scope) && !/\brequire\(/.test(scope.text);
    const isExported =
      (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0 ||
      references.some(({ parent }) => ts.isExportSpecifier(parent));
    const reactivity = ts.isParameter(root) ? undefined : reactivityOf(root);
    return {
      name,
      declaration,
      kind,
      scope,
      owner: ownerOf(root),
      references,
      writes: references.filter((reference) => isWritten(reference) || isInitialisingVar(reference)),
      isPublic: isGlobal || isExported || (reactivity !== undefined && kind !== "const"),
      reactivity,
    };
  }
}

export type { Variables };

/** One for all the files of a program, since a question about one file leads into others. */
export const variablesOf = cachedPer((checker: ts.TypeChecker) => new Variables(checker));

/** Whether using the variable at `node` cannot hit its temporal dead zone. */
export function isInitialisedAt(variable: Variable, node: ts.Node): boolean {
  const { declaration, kind, scope } = variable;
  if (kind === "var") return true;
  // Another case of a switch can be entered without passing the declaration.
  if (
    ts.isCaseBlock(scope) &&
    !scope.clauses.some((clause) => contains(clause, declaration) && contains(clause, node))
  ) {
    return false;
  }
  if (kind === "parameter") return declaration.end <= node.pos;
  const loop = ts.isForOfStatement(scope) || ts.isForInStatement(scope) ? scope : undefined;
  return runsOnlyAfter(loop?.expression ?? declaration, node, scope);
}

/** Whether, in one run of `scope`, `later` cannot run before `earlier` has. */
export function runsOnlyAfter(earlier: ts.Node, later: ts.Node, scope: ts.Node): boolean {
  const outermost = ancestorsOf(later, scope).at(-1);
  const isHoisted = outermost && ts.isFunctionDeclaration(outermost) && !contains(outermost, earlier);
  return isHoisted ? earlier.end < firstUseOfHoisted(scope) : earlier.end <= later.pos;
}

/** Whether code other than its owner's can change the variable, at a time that cannot be seen from there. */
export function isWrittenElsewhere(variable: Variable, owner: ts.Node): boolean {
  if (variable.reactivity === "computed") return true;
  if (variable.kind === "const") return false;
  if (variable.owner !== owner) return variable.writes.length > 0 || variable.isPublic;
  return variable.writes.some((write) => ownerOf(write) !== owner) || isAliasedByArguments(variable);
}

/** Whether only the straight-line code of `owner` can see the variable. */
export function isPrivateTo(variable: Variable, owner: ts.Node): boolean {
  return (
    variable.owner === owner &&
    !variable.isPublic &&
    !isAliasedByArguments(variable) &&
    variable.references.every((reference) => ownerOf(reference) === owner)
  );
}

/** In sloppy mode, `arguments[0]` is the first parameter under another name. */
export function isAliasedByArguments(variable: Variable): boolean {
  return variable.kind === "parameter" && identifiersNamed("arguments", variable.owner).length > 0;
}
