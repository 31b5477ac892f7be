import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import type { Range } from "../../0-base/range.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { format1Marker } from "../../0-model/runtime-marker.js";
import type { Style } from "../../0-model/style.js";
import type { Target } from "../../0-model/targets/target.js";
import { ts } from "../../2-load/compiler/ts.js";
import { rebuildsFailures } from "../spelling/guard-types.js";
import { helpersText } from "./helpers-text.js";
import { format1Guards } from "./runtime-format-1.js";
import { runtimeFor, syntaxOfRuntime } from "./runtime-variants.js";

/** Why the file stays as it is, as the end of a sentence about it. */
export type Upgrade = { text: string } | { obstacle: string };

type Splice = Range & { text: string };

const guards = ["tryResult", "tryResultAsync"];
/** The bundled guards mark the failure that these build, which another body might freeze or share. */
const builders = ["err", "tryCatch", "tryCatchAsync"];

/** A runtime file's declarations, at its top level or in its namespace. */
class Declarations {
  readonly statements: readonly ts.Statement[];

  constructor(
    private readonly path: string,
    readonly text: string,
  ) {
    const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const namespace = statements.filter(ts.isModuleDeclaration).find(({ name }) => name.text === "runtime");
    this.statements = (namespace?.body as ts.ModuleBlock | undefined)?.statements ?? statements;
  }

  named(name: string): ts.FunctionDeclaration[] {
    return this.statements.filter(ts.isFunctionDeclaration).filter((node) => node.name?.text === name);
  }

  /** With its overloads. In JavaScript the last comment above a function is its signature. */
  rangeOf(name: string): Range | undefined {
    const [first, ...rest] = this.named(name);
    return (
      first && {
        start: isTypeScriptFile(this.path) ? first.getStart() : this.docOf(first),
        end: (rest.at(-1) ?? first).end,
      }
    );
  }

  textOf(name: string): string | undefined {
    const range = this.rangeOf(name);
    return range && this.text.slice(range.start, range.end);
  }

  docOf(node: ts.Node): number {
    return ts.getLeadingCommentRanges(this.text, node.pos)?.at(-1)?.pos ?? node.getStart();
  }

  /** Where `module.exports` and the type `Runtime` list `tryResult`, to put the new exports beside it. */
  listings(): (ts.ObjectLiteralElementLike | ts.TypeElement)[] {
    return this.statements.flatMap((node) => {
      const isExports = ts.isExpressionStatement(node) && /^module\.exports\s*=/.test(node.getText());
      const isType = ts.isTypeAliasDeclaration(node) && node.name.text === "Runtime";
      const list = isExports ? (node.expression as ts.BinaryExpression).right : isType ? node.type : undefined;
      const members =
        list && (ts.isObjectLiteralExpression(list) ? list.properties : ts.isTypeLiteralNode(list) && list.members);
      return [...(members || [])].filter(({ name }) => name?.getText() === "tryResult");
    });
  }
}

/** What is left of code when all that a formatter decides is taken out. */
function essenceOf(code: string | undefined): string | undefined {
  return code?.replace(/\bexport (?=(async )?function)/g, "").replace(/[\s;,|*'"]/g, "");
}

/** What separates the node from a sibling put before it. */
function gapBefore(text: string, position: number): string {
  return /\r?\n[ \t]*$/.exec(text.slice(Math.max(position - 80, 0), position))?.[0] ?? " ";
}

function listingSplices(old: Declarations, names: readonly string[], { semicolon }: Style): Splice[] {
  return old.listings().map((member) => {
    const start = member.getStart();
    const gap = gapBefore(old.text, start);
    const entry = (name: string): string =>
      ts.isTypeElement(member) ? `${name}: typeof ${name}${gap === " " ? ";" : semicolon}` : `${name},`;
    return { start, end: start, text: names.map((name) => entry(name) + gap).join("") };
  });
}

/** A runtime file of format 1 in format 2. Only our own declarations are replaced, and only if nobody has edited them. */
export function upgradeRuntime(path: string, text: string, target: Target, style: Style): Upgrade {
  const old = new Declarations(path, text);
  const form: ModuleForm = {
    language: isTypeScriptFile(path) ? "ts" : "js",
    syntax: syntaxOfRuntime(text),
    format: "module",
  };
  const ownSpecifier = /\bimport\(["'](.+?)["']\)/.exec(old.textOf("tryResult") ?? "")?.[1];
  const generated = (format: 1 | 2): string =>
    helpersText(target, form, style, (module) => ownSpecifier ?? module, format);
  const isBundled = target.from === undefined;
  const fresh = new Declarations(path, isBundled ? runtimeFor(form, style) : generated(2));
  const released = new Declarations(path, isBundled ? format1Guards[form.language] : generated(1));

  const present = (name: string): boolean => name === "tryResult" || old.named(name).length > 0;
  const differs = (model: Declarations) => (name: string) =>
    essenceOf(old.textOf(name)) !== essenceOf(model.textOf(name));
  const edited =
    guards.filter(present).find(differs(released)) ??
    (isBundled ? builders.filter(present).find(differs(fresh)) : undefined);
  if (edited) return { obstacle: `its ${edited} has been edited` };
  if (form.syntax === "require" && old.listings().length === 0) return { obstacle: "its exports have been edited" };

  // All that format 2 adds stands between the other functions and the guards.
  const guardOf = (declarations: Declarations): ts.Node => declarations.named("tryResult")[0] as ts.Node;
  const additionsStart = fresh.text.lastIndexOf("/**", fresh.text.indexOf("A failure that `tryResult` caught"));
  const additions = fresh.text.slice(additionsStart, fresh.docOf(guardOf(fresh)));
  const added = additions.matchAll(/(?<=(?:type|function|const) )\w+(?=[<(]| =)|(?<=\} )[A-Z]\w+$/gm);
  const taken = [...added].map(([name]) => name).find((name) => new RegExp(`\\b${name}\\b`).test(withoutProse(text)));
  if (taken) return { obstacle: `it already uses the name ${taken}` };

  // A library's `unwrap` has to take `Caught` too. An edited one is the user's, and works as it did.
  const hasOurUnwrap = !isBundled && present("unwrap") && !differs(released)("unwrap");
  const replaced = [...guards.filter(present), ...(hasOurUnwrap ? ["unwrap"] : [])];
  const start = old.docOf(guardOf(old));
  const splices: Splice[] = [
    { start, end: start, text: additions },
    ...replaced.map((name) => ({ ...(old.rangeOf(name) as Range), text: fresh.textOf(name) as string })),
    ...listingSplices(old, rebuildsFailures(target) ? ["wasThrown", "asCaught"] : ["wasThrown"], style),
  ];
  const upgraded = splices
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((whole, splice) => whole.slice(0, splice.start) + splice.text + whole.slice(splice.end), text);
  return { text: upgraded.replace(format1Marker, (marker) => marker.replace(/1$/, "2")) };
}

/** The code, and the JSDoc that declares types. */
function withoutProse(text: string): string {
  return text.replace(/^\s*\/\/.*|^\s*\/\*[^]*?\*\//gm, (comment) =>
    /@(typedef|callback|import)\b/.test(comment) ? comment : "",
  );
}
