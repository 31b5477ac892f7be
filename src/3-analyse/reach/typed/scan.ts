import { isOwnText } from "../../../0-model/runtime-marker.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { FileFacts } from "../../semantics/file-facts.js";
import { isPrimitiveLiteral, isUndefined } from "../../syntax/expressions.js";
import { isScopedName } from "../../syntax/identifiers.js";
import { walk } from "../../syntax/tree.js";
import { registryOf } from "../containers/api.js";
import { scanContainerDecorator } from "../containers/decorators.js";
import { scanContainerValue } from "../containers/values.js";
import { isAliased } from "../doubles/aliases.js";
import { isDoublesCast, scanDouble, scanDoublesCast, settleMockArguments } from "../doubles/scan-doubles.js";
import type { ProjectFacts } from "../project-facts.js";
import { isMember } from "./families.js";
import { fileScanOf, type FileScan } from "./file-scan.js";
import { HiddenParameters } from "./hidden-parameters.js";
import { Origins } from "./origins.js";
import { scanCall, scanDynamicScope } from "./scan-calls.js";
import { scanDecorator, scanHeritage, scanSignature, scanTypeArguments } from "./scan-declarations.js";
import { scanComputedKey } from "./scan-literals.js";
import { scanMember, scanMemberName, scanUnvouched } from "./scan-members.js";
import { scanExports, type ExportExposure } from "./scan-modules.js";
import { scanNarrowed } from "./scan-narrowing.js";
import { scanValue } from "./scan-values.js";
import { SignatureGraph } from "./signature-graph.js";
import { scanReference } from "./writes/scan-writes.js";
import { TypeFlow } from "./type-flow.js";

/** Whether the name stands for a value here, rather than declaring one or naming a member. */
function isRead(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return isScopedName(name) && (parent as ts.NamedDeclaration).name !== name;
}

/** Neither holds a function of the project, nor can claim to. */
function isPlainLiteral(node: ts.Node): boolean {
  return (
    isPrimitiveLiteral(node) ||
    isUndefined(node) ||
    ts.isTemplateExpression(node) ||
    ts.isOmittedExpression(node) ||
    ts.isPrivateIdentifier(node)
  );
}

function scanNode(node: ts.Node, scan: FileScan, hidden: HiddenParameters): void {
  if (scan.hasMocks && scanDouble(node, scan)) return;

  if (ts.isHeritageClause(node)) scanHeritage(node, scan);
  else if (ts.isDecorator(node) && !scanContainerDecorator(node, scan)) scanDecorator(node, scan);
  else if (ts.isComputedPropertyName(node)) scanComputedKey(node, scan);
  else if (ts.isFunctionLike(node)) scanSignature(node, scan);
  else if (ts.isCallOrNewExpression(node)) scanCall(node, scan);
  else if (ts.isWithStatement(node)) scanDynamicScope(node, scan);
  else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isBindingElement(node))
    scanMember(node, scan);
  else if ((ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) && node.typeArguments)
    scanTypeArguments(node, scan);
  else if (ts.isTaggedTemplateExpression(node) || ts.isYieldExpression(node)) scan.flow.doubt(scan.typeOf(node), node);
  if (isMember(node)) scanMemberName(node as ts.NamedDeclaration, scan);

  const isInType = ts.isTypeNode(node.parent) && !ts.isExpressionWithTypeArguments(node.parent);
  const isBase =
    ts.isHeritageClause(node.parent) ||
    (ts.isExpressionWithTypeArguments(node.parent) && ts.isHeritageClause(node.parent.parent));
  if (!ts.isExpression(node) || isInType || isBase || isPlainLiteral(node) || ts.isQualifiedName(node.parent)) return;
  if (ts.isIdentifier(node) && !isRead(node)) return;
  if (node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && node.text === "arguments"))
    hidden.note(node);
  else if (ts.isIdentifier(node)) scanUnvouched(node, scan.file.variables.symbolOf(node), scan);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) scanNarrowed(node, scan);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    scanReference(node, scan);
  const { parent } = node;
  if (scan.hasMocks && isAliased(node, scan.file)) return;
  if (scan.hasMocks && ts.isAssertionExpression(parent) && isDoublesCast(parent, scan)) scanDoublesCast(parent, scan);
  else if (!scanContainerValue(node, scan)) scanValue(node, scan);
}

/**
 * Follows every value of these files to each type that it is given. The result says, for any signature, which others
 * share it, where it is called, and what puts it in reach of code out of sight.
 */
export function scanProject(
  paths: Iterable<string>,
  project: ProjectFacts,
  exposureOf: ExportExposure,
): SignatureGraph {
  const files = new Map<string, FileFacts>();
  for (const path of paths) {
    const file = isOwnText(project.textOf(path) ?? "") ? undefined : project.open(path);
    if (file) files.set(path, file);
  }
  const flow = new TypeFlow(new SignatureGraph(new Origins(files)));
  const scans = new Map([...files.values()].map((file) => [file.source.fileName, fileScanOf(file, flow)]));
  const hidden = new HiddenParameters((node) => scans.get(node.getSourceFile().fileName) as FileScan);
  for (const scan of scans.values()) {
    const { file } = scan;
    walk(file.source, (node) => {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node))
        return false;
      if (node !== file.source) scanNode(node, scan, hidden);
      return true;
    });
    scanExports(scan, project, exposureOf);
  }
  registryOf(flow).settle();
  flow.settle();
  settleMockArguments(flow);
  hidden.settle();
  flow.settle();
  return flow.graph;
}
