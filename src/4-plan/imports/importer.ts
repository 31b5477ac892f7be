import type { ModuleForm } from "../../0-model/module-form.js";
import type { Style } from "../../0-model/style.js";
import { ts } from "../../2-load/compiler/ts.js";
import { identifiersNamed } from "../../3-analyse/syntax/identifiers.js";
import { contains, rangeOf } from "../../3-analyse/syntax/tree.js";
import { commentsIn, indentationAt, startsLine } from "../../3-analyse/syntax/trivia.js";
import { replace, type Code, type Edit, type Imported } from "../edits/code.js";
import { render } from "../edits/render.js";
import type { Rendering } from "../edits/rendering.js";
import { insertImports } from "./import-position.js";
import { namedImportOf, printBindings, printImport, type Binding, type NamedImport } from "./import-statements.js";

export interface ImportSetting {
  form: ModuleForm;
  style: Style;
  /** How this file would name the runtime. */
  runtime: string;
  /** Whether an import that the file already has is of the runtime. */
  isRuntime(specifier: string): boolean;
  /** How this file names each module of the target, by the target's own name for it. */
  libraries: ReadonlyMap<string, string>;
}

/** What a name is imported as when the file uses it for something else. */
const aliases: Record<string, string[]> = {
  ok: ["success", "okResult"],
  err: ["failure", "errResult"],
  unwrap: ["unwrapResult"],
  tryCatch: ["attempt"],
  tryCatchAsync: ["attemptAsync"],
  Result: ["TryResult"],
  error: ["failure"],
  thrown: ["thrownValue"],
  runtime: ["resultRuntime"],
};

function isDeclaration(identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  const isUse = ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
  return !isUse && (parent as ts.NamedDeclaration).name === identifier;
}

function wordsWrittenBy(code: Code): string[] {
  if (typeof code === "string") return code.match(/(?<![.\w])\w+/g) ?? [];
  if (!("kind" in code)) return code.flatMap(wordsWrittenBy);
  return code.kind === "shifted" || code.kind === "edited" ? wordsWrittenBy(code.code) : [];
}

class Importer {
  /** The names that the new code uses, by module. */
  private readonly used = new Map<string, Map<string, Binding>>();
  /** The types among them that need a statement of their own, as a `require` cannot bring them. */
  private readonly separateTypes = new Map<string, Map<string, Binding>>();
  /** The names that the new code has taken. */
  private readonly locals: Set<string>;
  private readonly imports: NamedImport[];
  usesRuntime = false;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly setting: ImportSetting,
    edits: readonly Edit[],
  ) {
    this.locals = new Set(edits.flatMap(({ code }) => wordsWrittenBy(code)));
    // Unlike an import, a `require` further down has not run yet for the code above it.
    const firstEdit = edits.reduce((first, { start }) => Math.min(first, start), Infinity);
    const firstCode = source.statements.find(
      (node) => !/^(["']|import\b|const\s[^=]+=\s*require\()/.test(node.getText()) && !namedImportOf(node),
    )?.pos;
    this.imports = source.statements
      .filter((node) => ts.isImportDeclaration(node) || node.end <= Math.min(firstEdit, firstCode ?? Infinity))
      .flatMap((statement) => namedImportOf(statement) ?? [])
      .filter(({ list }) => commentsIn(source, rangeOf(list)).length === 0);
  }

  spell = ({ name, isType, from: module = this.setting.runtime }: Imported): string => {
    const { form, style, libraries } = this.setting;
    const from = libraries.get(module) ?? module;
    this.usesRuntime ||= from === this.setting.runtime;
    if (isType && form.language === "js") return `import(${style.quote}${from}${style.quote}).${name}`;
    const byModule = isType && form.syntax !== "import" ? this.separateTypes : this.used;
    const bindings = byModule.get(from) ?? new Map<string, Binding>();
    byModule.set(from, bindings);
    const binding = bindings.get(name) ?? this.reuse(name, from) ?? { name, local: this.freeName(name), isType };
    // One name can be wanted as a type and as a value.
    bindings.set(name, binding.isType && !isType ? { ...binding, isType } : binding);
    this.locals.add(binding.local);
    return binding.local;
  };

  /** Adds what the new code uses, and removes what only the old code did. */
  edits(body: Rendering): Edit[] {
    const { form, style, runtime } = this.setting;
    const lines = [...this.used]
      .filter(([from]) => !this.existing(from))
      .sort(
        ([a], [b]) =>
          Number(this.isManaged(b)) - Number(this.isManaged(a)) || Number(a === runtime) - Number(b === runtime),
      )
      .concat([...this.separateTypes])
      .flatMap(([from, bindings]) =>
        printImport([...bindings.values()], from, form, style, () => this.freeName("runtime")),
      );
    const updates = [...new Set([runtime, ...this.setting.libraries.values(), ...this.used.keys()])].flatMap((from) => {
      const existing = this.existing(from);
      const needed = [...(this.used.get(from)?.values() ?? [])];
      if (!existing) return [];
      return this.isManaged(from) ? this.update(existing, needed, body) : this.extend(existing, needed);
    });
    return [...(lines.length > 0 ? [insertImports(this.source, lines)] : []), ...updates];
  }

  private isManaged(from: string): boolean {
    return from === this.setting.runtime || [...this.setting.libraries.values()].includes(from);
  }

  private existing(from: string): NamedImport | undefined {
    const { runtime, isRuntime } = this.setting;
    return this.imports.find(({ specifier, bindings }) =>
      from === runtime ? isRuntime(specifier) : specifier === from && bindings.length > 0,
    );
  }

  /** The user's own import keeps its order and its layout. */
  private extend({ list }: NamedImport, needed: readonly Binding[]): Edit[] {
    const { text } = this.source;
    const last = list.elements.at(-1) as ts.Node;
    const separator = startsLine(text, last.getStart()) ? `,\n${indentationAt(text, last.getStart())}` : ", ";
    const code = needed.map(({ name, local }) => `${separator}type ${name}${local === name ? "" : ` as ${local}`}`);
    return [{ start: last.end, end: last.end, code }];
  }

  private update(
    { statement, start, list, bindings }: NamedImport,
    needed: readonly Binding[],
    body: Rendering,
  ): Edit[] {
    const kept = bindings.filter((binding) => {
      const uses = identifiersNamed(binding.local, this.source).filter((use) => !contains(statement, use));
      return (
        needed.includes(binding) ||
        uses.length === 0 ||
        uses.some((use) => body.positionAfter(use.getStart()) !== undefined)
      );
    });
    const all = [...new Map([...kept, ...needed].map((binding) => [binding.local, binding])).values()];
    if (all.length === bindings.length && all.every((binding) => bindings.includes(binding))) return [];
    const hasDefault = ts.isImportDeclaration(statement) && statement.importClause?.name !== undefined;
    if (all.length > 0 || hasDefault)
      return [replace(list, printBindings(all, this.setting.form.syntax, this.setting.style))];
    const lineEnd = /^\r?\n/.exec(this.source.text.slice(statement.end, statement.end + 2))?.[0] ?? "";
    return [{ start, end: statement.end + lineEnd.length, code: "" }];
  }

  private reuse(name: string, from: string): Binding | undefined {
    if (!this.isManaged(from)) return undefined;
    const isNeverShadowed = ({ local }: Binding): boolean =>
      identifiersNamed(local, this.source).filter(isDeclaration).length === 1;
    return this.existing(from)?.bindings.find((binding) => binding.name === name && isNeverShadowed(binding));
  }

  private freeName(name: string): string {
    const isFree = (local: string): boolean =>
      !this.locals.has(local) && identifiersNamed(local, this.source).length === 0;
    let local = [name, ...(aliases[name] ?? [])].find(isFree) ?? name;
    while (!isFree(local)) local += "_";
    return local;
  }
}

/** The file after the edits, with the imports that they need. */
export function renderWithImports(
  source: ts.SourceFile,
  edits: readonly Edit[],
  setting: ImportSetting,
): { rendering: Rendering; usesRuntime: boolean } {
  const importer = new Importer(source, setting, edits);
  const imports = importer.edits(render(source, edits, importer.spell));
  return { rendering: render(source, [...imports, ...edits], importer.spell), usesRuntime: importer.usesRuntime };
}
