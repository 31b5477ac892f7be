import { ts } from "../../2-load/compiler/ts.js";
import { isInSerialisedFunction, isUsedAsText } from "../syntax/closure-hazards.js";
import { isAssignmentOperator, isLogicalOperator, lastName, withWrappers } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { membersIn } from "../syntax/member-index.js";
import { isModuleLoad, originsOf } from "../syntax/origins.js";
import { ancestorsOf } from "../syntax/tree.js";
import { bodiesOf } from "./callees.js";
import type { FileFacts } from "./file-facts.js";

export interface Importers {
  /** The files that import this one. Those of another program are only parsed, and the checker does not know them. */
  importersOf(path: string): readonly ts.SourceFile[];
}

/** Follows a function from name to name, within its file and into those that import it, until it is used as text. */
class TextSearch {
  private readonly seen = new Set<ts.Node | string>();

  constructor(private readonly file: FileFacts & Importers) {}

  /** `node` is a function or a class, or an expression that gives one. */
  reaches(node: ts.Node): boolean {
    if (!this.isNew(node)) return false;
    if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return this.declared(node);
    if (ts.isMethodDeclaration(node)) return this.member(node.name.getText(), node.getSourceFile());
    if (isUsedAsText(node)) return true;
    const value = withWrappers(node);
    const { parent } = value;
    const source = node.getSourceFile();
    if (ts.isVariableDeclaration(parent)) return parent.initializer === value && this.declared(parent);
    if (ts.isExportAssignment(parent)) return this.exported("default", source);
    if (ts.isExportSpecifier(parent)) return this.exported(parent.name.text, source);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
      return this.member(parent.name.getText(), source);
    if (ts.isConditionalExpression(parent)) return parent.condition !== value && this.reaches(parent);
    if (ts.isCallOrNewExpression(parent)) return this.passed(value as ts.Expression, parent);
    if (!ts.isBinaryExpression(parent)) return false;
    if (isLogicalOperator(parent.operatorToken.kind)) return this.reaches(parent);
    if (parent.right !== value || !isAssignmentOperator(parent.operatorToken.kind)) return false;
    if (parent.left.getText() === "module.exports") return this.exported("default", source);
    if (ts.isIdentifier(parent.left)) return this.named(parent.left.text, source);
    return this.member(lastName(parent.left) ?? "", source);
  }

  private isNew(key: ts.Node | string): boolean {
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  private named(name: string, scope: ts.Node): boolean {
    const isUse = (mention: ts.Identifier): boolean =>
      (mention.parent as ts.NamedDeclaration).name !== mention ||
      ts.isShorthandPropertyAssignment(mention.parent) ||
      ts.isExportSpecifier(mention.parent);
    return identifiersNamed(name, scope).some((mention) => isUse(mention) && this.reaches(mention));
  }

  private declared(
    declaration: ts.FunctionDeclaration | ts.ClassDeclaration | ts.VariableDeclaration | ts.BindingElement,
  ): boolean {
    const name = declaration.name?.getText() ?? "";
    const scope = ts.findAncestor(declaration.parent, (above) => ts.isBlock(above) || ts.isSourceFile(above));
    if (scope && this.named(name, scope)) return true;
    const flags = ts.getCombinedModifierFlags(declaration);
    const exportName = flags & ts.ModifierFlags.Default ? "default" : name;
    return (flags & ts.ModifierFlags.Export) !== 0 && this.exported(exportName, declaration.getSourceFile());
  }

  private isKnown(node: ts.Node): boolean {
    const source = node.getSourceFile();
    return this.file.program.getSourceFile(source.fileName) === source;
  }

  /** Many a string has the name of some function: `${mail.from}` says nothing about a method `from`. */
  private mayBeFunction(read: ts.PropertyAccessExpression): boolean {
    if (!this.isKnown(read) || originsOf(read.expression).some(({ module }) => module !== undefined)) return true;
    const type = this.file.checker.getTypeAtLocation(read).getNonNullableType();
    return (
      type.getCallSignatures().length + type.getConstructSignatures().length > 0 ||
      type.getSymbol()?.name === "Function"
    );
  }

  private readsOf(name: string, source: ts.SourceFile): boolean {
    return (membersIn(source).mentions.get(name) ?? []).some((mention) =>
      ts.isBindingElement(mention)
        ? this.declared(mention)
        : ts.isPropertyAccessExpression(mention) && this.mayBeFunction(mention) && this.reaches(mention),
    );
  }

  /** A member is followed by its name alone, wherever its object may have gone. */
  private member(name: string, source: ts.SourceFile): boolean {
    return this.readsOf(name, source) || this.exported(name, source);
  }

  private exported(name: string, source: ts.SourceFile): boolean {
    if (!this.isNew(`${name} ${source.fileName}`)) return false;
    return this.file.importersOf(source.fileName).some((importer) => {
      const isRead = importer.text.includes(name) && this.readsOf(name, importer);
      return isRead || importer.statements.some((statement) => this.imported(name, statement));
    });
  }

  private imported(name: string, statement: ts.Statement): boolean {
    const source = statement.getSourceFile();
    const takes = (element: ts.ImportOrExportSpecifier): boolean =>
      (element.propertyName ?? element.name).text === name;
    if (ts.isExportDeclaration(statement) && statement.moduleSpecifier) {
      const clause = statement.exportClause;
      if (!clause || !ts.isNamedExports(clause)) return this.exported(name, source);
      return clause.elements.filter(takes).some((element) => this.exported(element.name.text, source));
    }
    if (ts.isVariableStatement(statement) && name === "default")
      return statement.declarationList.declarations.some(
        (each) => each.initializer && isModuleLoad(each.initializer) && this.declared(each),
      );
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const elements =
      clause?.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
    const locals = [...elements.filter(takes), ...(name === "default" && clause ? [clause] : [])];
    return locals.some((local) => local.name && this.named(local.name.text, source));
  }

  /** The project's own function may take the text of its parameter, as a helper that starts a worker does. */
  private passed(value: ts.Expression, call: ts.CallExpression | ts.NewExpression): boolean {
    const index = call.arguments?.indexOf(value) ?? -1;
    if (index === -1) return false;
    return this.calleesOf(call).some((callee) => {
      const parameter = callee.parameters[index];
      return parameter !== undefined && this.named(parameter.name.getText(), callee);
    });
  }

  private calleesOf({ expression }: ts.CallExpression | ts.NewExpression): ts.SignatureDeclaration[] {
    const source = expression.getSourceFile();
    if (this.isKnown(expression)) return bodiesOf(expression, this.file);
    return identifiersNamed(lastName(expression) ?? "", source)
      .map(({ parent }) => (ts.isVariableDeclaration(parent) ? parent.initializer : parent))
      .filter(ts.isFunctionLike);
  }
}

/** Whether `node` is in a function or a class whose source text is taken, in its own file or in any that imports it. */
export function isSerialisedAnywhere(node: ts.Node, file: FileFacts & Importers): boolean {
  if (isInSerialisedFunction(node)) return true;
  const search = new TextSearch(file);
  return [node, ...ancestorsOf(node)].some(
    (above) => (ts.isFunctionLike(above) || ts.isClassLike(above)) && search.reaches(above),
  );
}
