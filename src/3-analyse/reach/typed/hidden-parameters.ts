import { ts } from "../../../2-load/compiler/ts.js";
import { atRuntime, isCallee, isWritten } from "../../syntax/expressions.js";
import { binderOf } from "../this-uses.js";
import { holderOf, isMember } from "./families.js";
import { pass, type FileScan } from "./file-scan.js";
import type { SignatureFacts } from "./signature-graph.js";
import { isUntyped } from "./type-parts.js";

/** The object that the call gives its function as `this`. */
export function receiverOf({ expression }: ts.CallExpression | ts.NewExpression): ts.Expression | undefined {
  const callee = atRuntime(expression);
  return ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee) ? callee.expression : undefined;
}

/** `object.method.bind(object)`. */
export function keepsItsReceiver(call: ts.Node): boolean {
  if (!ts.isCallExpression(call) || call.arguments.length !== 1) return false;
  const { expression } = call;
  return (
    ts.isPropertyAccessExpression(expression) &&
    expression.name.text === "bind" &&
    ts.isPropertyAccessExpression(expression.expression) &&
    expression.expression.expression.getText() === call.arguments[0]?.getText()
  );
}

function takesItOffItsObject(mention: ts.Node): boolean {
  const { parent } = mention;
  if (ts.isPropertyAccessExpression(parent) && /^(name|length)$/.test(parent.name.text)) return false;
  return !isCallee(mention) && !isWritten(mention) && !keepsItsReceiver(parent.parent);
}

/** `this.method = this.method.bind(this)`, in the constructor of the method's own class. */
function bindsForGood({ parent }: ts.Node, method: ts.Node): boolean {
  const owner = parent.parent.parent?.parent;
  const isSetUp = owner !== undefined && ts.isConstructorDeclaration(owner) && owner.parent === method.parent;
  return (
    isSetUp &&
    ts.isBinaryExpression(parent) &&
    keepsItsReceiver(parent.right) &&
    parent.right.getText() === `${parent.left.getText()}.bind(this)`
  );
}

/** Whether the function only runs on the objects that declare it, and sees them under their own type. */
function staysOnItsObject(
  binder: ts.SignatureDeclaration,
  self: ts.Node,
  family: SignatureFacts[],
  scan: FileScan,
): boolean {
  const hasOwnThis = binder.parameters[0]?.name.getText() === "this";
  if (hasOwnThis || isUntyped(scan.typeOf(self)) || !isMember(holderOf(binder))) return false;
  const mentions = family.flatMap((member) => [...member.mentions]);
  return !mentions.some(takesItOffItsObject) || mentions.some((mention) => bindsForGood(mention, binder));
}

/** `this` and `arguments` give a function's code what no parameter declares. Its whole family's calls fill them. */
export class HiddenParameters {
  private readonly reads = new Map<ts.SignatureDeclaration, ts.Node[]>();

  constructor(private readonly scanOf: (node: ts.Node) => FileScan) {}

  note(node: ts.Node): void {
    const [binder, scan] = [binderOf(node), this.scanOf(node)];
    if (!binder) return;
    if (ts.isFunctionLike(binder) && !this.reads.get(binder)?.push(node)) this.reads.set(binder, [node]);
    if (ts.isIdentifier(node) && ts.isFunctionLike(binder))
      for (const parameter of binder.parameters)
        scan.flow.lose(scan.typeOf(parameter), "It is read through `arguments`", node);
    else if (!ts.isClassLike(binder.parent) && (!scan.isTyped || isUntyped(scan.typeOf(node)))) {
      const literal = ts.findAncestor(binder, ts.isObjectLiteralExpression);
      if (literal) scan.flow.lose(scan.typeOf(literal), "It may be reached through `this`", node);
    }
  }

  /** To be called once the families and their holds are known. What it finds may add to both. */
  settle(): void {
    for (const [binder, nodes] of this.reads) {
      const scan = this.scanOf(binder);
      const family = scan.graph.familyOf(binder);
      const calls = family.flatMap((member) => [...member.calls]);
      const [reads, [self]] = [nodes.filter(ts.isIdentifier), nodes.filter((node) => !ts.isIdentifier(node))];
      for (const argument of reads.length > 0 ? calls.flatMap((call) => call.arguments) : [])
        scan.flow.lose(this.scanOf(argument).typeOf(argument), "It is read through `arguments`", argument);
      if (!self || staysOnItsObject(binder, self, family, scan)) continue;
      for (const receiver of calls.flatMap((call) => receiverOf(call) ?? []))
        pass(this.scanOf(receiver).typeOf(receiver), scan.typeOf(self), receiver, scan);
      if (!family.some(({ holds }) => holds.some(({ isStandIn }) => !isStandIn))) continue;
      for (const node of nodes) {
        const read = ts.isPropertyAccessExpression(node.parent) ? node.parent : node;
        scan.flow.doubt(scan.typeOf(read), node, "Its `this` may be another object");
      }
    }
  }
}
