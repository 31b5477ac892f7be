import path from "node:path";
import { readText } from "../../../0-base/read.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { findAll } from "../../syntax/tree.js";
import { typesOfClass } from "../typed/scan-declarations.js";
import type { Hold } from "../typed/signature-graph.js";
import { checkerOf } from "../typed/type-parts.js";
import type { ApiCall, ContainerScan } from "./api.js";
import { propertiesOf, resolved } from "./literals.js";

const chains = /[\p{ID_Start}_$][\p{ID_Continue}$]*(?:\s*[?!]?\.\s*[\p{ID_Start}_$][\p{ID_Continue}$]*)*/gu;

/** Every word counts, in markup and prose too: one too many only holds a method that could have changed. */
function holdNamesIn(text: string, instances: ts.Type, where: ts.Node, scan: ContainerScan): void {
  const hold: Hold = { reason: "framework-convention", what: "A template may call it", where };
  for (const [chain] of text.matchAll(chains)) {
    const names = chain.split(/[\s?!.]+/);
    for (const name of names) scan.graph.holdName(name, hold);
    let reached = instances;
    for (const name of names[0] === "this" ? names.slice(1) : names) {
      const member = reached.getNonNullableType().getProperty(name);
      if (!member) break;
      reached = checkerOf(reached).getTypeOfSymbol(member);
    }
    // What the chain ends in may be passed on, to a pipe or to another component.
    if (reached !== instances || chain === "this") scan.flow.escapes.add(reached, "public", hold);
  }
}

function textsOf(node: ts.Node, scan: ContainerScan): string[] | undefined {
  const value = ts.isExpression(node) ? resolved(node, scan) : node;
  if (ts.isStringLiteralLike(value)) return [value.text];
  const parts = propertiesOf(value) && [...(propertiesOf(value)?.values() ?? [])].map((part) => textsOf(part, scan));
  return parts?.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Holds what a component's template and host bindings name. One that cannot be read may name anything. */
export function scanTemplates({ node, scan }: ApiCall, instances: ts.Type): void {
  const { templates } = scan.container;
  const [options] = node.arguments ?? [];
  if (!templates || !options) return;
  const properties = propertiesOf(resolved(options, scan));
  const unreadable = (where: ts.Node): void =>
    scan.flow.lose(instances, "A template that cannot be read may call it", where, "framework-convention");
  if (!properties) return unreadable(options);
  for (const [key, part] of properties) {
    const isFile = templates.file.test(key);
    if (!isFile && !templates.inline.test(key)) continue;
    const folder = path.posix.dirname(part.getSourceFile().fileName);
    for (const written of textsOf(part, scan) ?? [undefined]) {
      const text = isFile && written !== undefined ? readText(path.posix.join(folder, written)) : written;
      if (text === undefined) unreadable(part);
      else holdNamesIn(text, instances, part, scan);
    }
  }
}

/** The arguments of `@HostListener` and its like are code in strings too. */
export function scanBindings({ node, scan }: ApiCall, holder: ts.ClassLikeDeclaration | undefined): void {
  const instances = holder && typesOfClass(holder, scan.file.checker)[0];
  if (instances)
    for (const text of findAll(node, ts.isStringLiteralLike)) holdNamesIn(text.text, instances, text, scan);
}
