import { cachedPer, remembered } from "../../../0-base/cached-per.js";
import { isTypeScriptFile } from "../../../0-base/file-kinds.js";
import { isRuntimeText } from "../../../0-model/runtime-marker.js";
import { isLibraryFile } from "../../../2-load/compiler/libraries.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { FileFacts } from "../../semantics/file-facts.js";
import { membersOf } from "../../semantics/thenables.js";
import { hasModifier } from "../../syntax/tree.js";
import { basesOf, filledInArgumentsOf, hasObjectFlag, isList, typeArgumentsOf } from "./type-parts.js";

/** How far a declaration can be believed, and whether the code behind it can be read. */
export type Origin =
  /** Checked TypeScript of the project. */
  | "typed"
  /** JavaScript or unchecked TypeScript of the project, where types are guesses. */
  | "untyped"
  /** The project declares it, and the code behind it is elsewhere. */
  | "ambient"
  /** The language's own library. */
  | "built-in"
  | "library";

const packageOfFile = cachedPer(({ fileName }: ts.SourceFile): string | undefined => {
  const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(fileName)?.[1];
  return name?.replace(/^@types\/(\w+)__/, "@$1/").replace(/^@types\//, "");
});

/** The installed package that declares the node. For a package of types, the one that it describes. */
export function packageDeclaring(node: ts.Node): string | undefined {
  return packageOfFile(node.getSourceFile());
}

const isRuntimeFile = cachedPer(
  ({ fileName, text }: ts.SourceFile): boolean => isTypeScriptFile(fileName) && isRuntimeText(text),
);

export class Origins {
  constructor(private readonly scanned: ReadonlyMap<string, FileFacts>) {}

  of = remembered((node: ts.Node): Origin => {
    const source = node.getSourceFile();
    if (isLibraryFile(source.fileName)) return "built-in";
    const file = this.scanned.get(source.fileName);
    if (!file && source.fileName.includes("/node_modules/")) return "library";
    // The runtime only holds and hands back what it is given, so its body needs no scan.
    if (isRuntimeFile(source)) return "typed";
    if (!file || ts.findAncestor(node, (above) => hasModifier(above, ts.SyntaxKind.DeclareKeyword))) return "ambient";
    return file.isTypeScript && file.isChecked ? "typed" : "untyped";
  });

  isSource(node: ts.Node): boolean {
    return this.of(node) === "typed" || this.of(node) === "untyped";
  }

  /** Whether the type's members are not the project's. A mapped type takes them from its argument. */
  isForeign = remembered((type: ts.Type): boolean => {
    const declarations = type.getSymbol()?.declarations ?? [];
    if (hasObjectFlag(type, ts.ObjectFlags.Mapped)) return false;
    const isOutside = (node: ts.Node): boolean => this.of(node) === "built-in" || this.of(node) === "library";
    return isList(type) || (declarations[0] !== undefined && isOutside(declarations[0]));
  });

  /** Whether a value of the type may be, or hold, a function of the project. */
  mayCarry = remembered((type: ts.Type): boolean => {
    if (type.isUnionOrIntersection()) return type.types.some(this.mayCarry);
    if (!(type.flags & ts.TypeFlags.Object)) return (type.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;
    return !this.isForeign(type) || this.isCallback(type) || this.heldByLibrary(type).length > 0;
  });

  /** The type arguments through which the members that a library declares for this type can hold the project's values. */
  heldByLibrary(type: ts.Type): ts.Type[] {
    const bases = this.isForeign(type) ? [] : basesOf(type);
    return [type, ...bases].flatMap((each) => [...typeArgumentsOf(each), ...filledInArgumentsOf(each)]);
  }

  /** The parts of a type that are plainly the project's values, or collections of them. */
  ownPartsOf(type: ts.Type): ts.Type[] {
    return membersOf(type).filter(
      (part) => !this.isForeign(part) || isList(part) || this.isCollection(part.getSymbol()?.declarations?.[0]),
    );
  }

  /** The type of a function that a collection or a promise calls with its values. */
  isCallback(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    return (
      declaration !== undefined &&
      ts.isFunctionTypeNode(declaration) &&
      this.isCollection(ts.findAncestor(declaration, ts.isInterfaceDeclaration))
    );
  }

  /** A collection or a promise of the language, which hands back only what it was given. */
  isCollection(holder: ts.Node | undefined): boolean {
    return (
      holder !== undefined &&
      this.of(holder) === "built-in" &&
      ts.isInterfaceDeclaration(holder) &&
      collections.test(holder.name.text)
    );
  }
}

const collections =
  /^((Readonly|Concat)?Array(Like)?|(Readonly|Weak)?(Map|Set)|WeakRef|Promise(Like)?|(Array|Map|Set|Async)?(Iterable)?(Iterator)?(Object)?|(Async)?Generator)(Constructor)?$(?<!^Object|^ObjectConstructor)/;
