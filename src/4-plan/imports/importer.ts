import { groupBy } from "../../0-base/group-by.js";
import { ts } from "../../2-load/compiler/ts.js";
import { isInComponent } from "../../3-analyse/syntax/component-syntax.js";
import { meaningsOf } from "../../3-analyse/syntax/name-scopes.js";
import { contains, rangeOf } from "../../3-analyse/syntax/tree.js";
import { commentsIn, indentationAt } from "../../3-analyse/syntax/trivia.js";
import { replace, type Edit, type Imported } from "../edits/code.js";
import { render } from "../edits/render.js";
import type { Rendering } from "../edits/rendering.js";
import { insertImports } from "./import-position.js";
import type { ImportSetting } from "./import-setting.js";
import {
  namedImportOf,
  printBinding,
  printBindings,
  printImport,
  type Binding,
  type NamedImport,
} from "./import-statements.js";
import { NamespaceImport } from "./libraries/namespace-import.js";
import { LocalNames } from "./local-names.js";
import { comesTooLate, movedIfNeeded, movedToScriptAt } from "./moved-import.js";
import { insertNames, withListsSorted } from "./name-lists.js";
import type { Order } from "./order/alphabets.js";
import { earlyFunctionsOf } from "./order/early-code.js";
import {
  leadingImportsAt,
  leadingImportsOf,
  statementsAt,
  sortableOf,
  type Sortable,
} from "./order/leading-imports.js";
import { indexFor } from "./order/orders.js";
import { slotFor } from "./order/slot.js";

type BindingsByModule = Map<string, Map<string, Binding>>;

class Importer {
  /** The names that the new code uses. */
  private readonly used: BindingsByModule = new Map();
  /** The types among them that go in an `import type`: a `require` cannot bring them, or such is the habit. */
  private readonly separateTypes: BindingsByModule = new Map();
  private readonly imports: NamedImport[];
  private readonly typeImports: NamedImport[];
  private readonly whole: NamespaceImport | undefined;
  /** In a component, the imports go into the script that holds this. Each script sees those of the other. */
  private readonly firstEdit: number;
  usesRuntime = false;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly setting: ImportSetting,
    private readonly names: LocalNames,
    edits: readonly Edit[],
  ) {
    // Unlike an import, a `require` further down has not run yet for the code above it.
    const firstEdit = edits.reduce((first, { start }) => Math.min(first, start), Infinity);
    this.firstEdit = firstEdit;
    const firstCode = Math.min(firstEdit, leadingImportsOf(source).at(-1)?.last.end ?? 0);
    const all = source.statements
      .filter((node) => ts.isImportDeclaration(node) || node.end <= firstCode)
      .flatMap((statement) => namedImportOf(statement, true) ?? []);
    this.imports = all.filter(({ statement }) => namedImportOf(statement));
    this.typeImports = all.filter((each) => !this.imports.includes(each) && each.bindings.length > 0);
    this.whole =
      setting.namespace && new NamespaceImport(source, setting.namespace, names, (node) => comesTooLate(node, setting));
  }

  spell = ({ name, isType, from: module = this.setting.runtime }: Imported): string => {
    const { form, style, libraries, namespace, habits } = this.setting;
    const from = libraries.get(module) ?? module;
    this.usesRuntime ||= from === this.setting.runtime;
    const whole = name === namespace?.name && module === namespace.from ? this.whole : undefined;
    if (isType && form.language === "js")
      return `import(${style.quote}${from}${style.quote})${whole ? "" : `.${name}`}`;
    if (whole) return whole.spell(isType);
    const isApart =
      isType &&
      (form.syntax !== "import" || habits.keepsTypesApart || this.existing(from, this.typeImports) !== undefined);
    const byModule = isApart ? this.separateTypes : this.used;
    const bindings = byModule.get(from) ?? new Map<string, Binding>();
    byModule.set(from, bindings);
    const reused = (): Binding | undefined =>
      this.reuse(name, from, this.imports) ?? (isApart ? this.reuse(name, from, this.typeImports) : undefined);
    const binding = bindings.get(name) ?? reused() ?? { name, local: this.names.fresh(name), isType };
    // One name can be wanted as a type and as a value.
    bindings.set(name, binding.isType && !isType ? { ...binding, isType } : binding);
    return binding.local;
  };

  /** Adds what the new code uses, and removes what only the old code did. */
  edits(body: Rendering): Edit[] {
    const { runtime, libraries } = this.setting;
    const neededFrom = (from: string, byModule: BindingsByModule): Binding[] => [
      ...(byModule.get(from)?.values() ?? []),
    ];
    const updates = [...new Set([runtime, ...libraries.values(), ...this.used.keys()])].flatMap((from) => {
      const existing = this.existing(from, this.imports);
      if (!existing) return [];
      const needed = neededFrom(from, this.used);
      if (!this.isManaged(from)) return this.extend(existing, needed);
      const edits = this.update(existing, needed, body);
      if (needed.every(({ isType }) => isType)) return edits;
      const { bindings } = existing;
      const all = [...new Set([...bindings, ...needed])].sort(this.setting.habits.orderOfNames(bindings) ?? (() => 0));
      return isInComponent(this.source)
        ? movedToScriptAt(this.firstEdit, existing, all, edits, this.setting)
        : movedIfNeeded(existing, all, edits, this.setting);
    });
    const added = [...this.used.keys()]
      .filter((from) => !this.existing(from, this.imports))
      .map((from): [string, Binding[]] => [from, neededFrom(from, this.used)]);
    for (const from of this.separateTypes.keys()) {
      const imported = this.existing(from, this.imports)?.bindings ?? [];
      const types = neededFrom(from, this.separateTypes).filter((binding) => !imported.includes(binding));
      const existing = this.existing(from, this.typeImports);
      const plain = (binding: Binding): Binding => (binding.isType ? { ...binding, isType: false } : binding);
      if (existing) updates.push(...this.extend(existing, types.map(plain)));
      else if (types.length > 0) added.push([from, types]);
    }
    added.push(...(this.whole?.added ?? []));
    updates.push(...(this.whole?.updates(body) ?? []));
    return [...this.statementsFor(added, updates), ...updates];
  }

  private statementsFor(added: readonly [string, Binding[]][], updates: readonly Edit[]): Edit[] {
    if (added.length === 0) return [];
    const { form, style, habits, mayCallBack } = this.setting;
    const isRemoved = (node: ts.Node): boolean =>
      updates.some(({ start, end }) => start <= node.getStart() && node.end <= end);
    const imports = leadingImportsAt(this.source, this.firstEdit).filter(({ last }) => !isRemoved(last));
    const [opening] = statementsAt(this.source, this.firstEdit);
    const margin = opening && isInComponent(opening) ? indentationAt(this.source.text, opening.getStart()) : "";
    const order = habits.orderOfModules([]) as Order<Sortable>;
    const placed = added
      .map(([specifier, unsorted]) => {
        const bindings = unsorted.toSorted(habits.orderOfNames([]));
        const sortable = sortableOf(specifier, bindings);
        const lines = printImport(bindings, specifier, form, style, () => this.names.fresh("runtime"));
        return { ...sortable, lines, slot: slotFor(sortable, imports, habits, mayCallBack) };
      })
      .sort(order);
    return [...groupBy(placed, ({ slot }) => `${slot.index} ${slot.joins}`).values()].flatMap((own) =>
      own.slice(0, 1).map(({ slot }) =>
        insertImports(
          this.source,
          opening,
          imports,
          slot,
          own
            .flatMap(({ lines }) => lines)
            .join("\n")
            .replace(/^/gm, margin),
        ),
      ),
    );
  }

  private isManaged(from: string): boolean {
    return from === this.setting.runtime || [...this.setting.libraries.values()].includes(from);
  }

  private existing(from: string, among: readonly NamedImport[]): NamedImport | undefined {
    const { runtime, isRuntime } = this.setting;
    return among.find(({ specifier, bindings }) =>
      from === runtime ? isRuntime(specifier) : specifier === from && bindings.length > 0,
    );
  }

  /** The import keeps its order, its layout and its comments. */
  private extend({ statement, list, bindings }: NamedImport, needed: readonly Binding[]): Edit[] {
    const order = this.setting.habits.orderOfNames(bindings);
    const added = needed.filter((binding) => !bindings.some(({ local }) => local === binding.local)).sort(order);
    const typesNowValues = list.elements.flatMap((element, index) => {
      const wanted = needed.find(({ local }) => local === bindings[index]?.local);
      return wanted && !wanted.isType && bindings[index]?.isType
        ? replace(element, printBinding(wanted, "import"))
        : [];
    });
    const syntax = ts.isImportDeclaration(statement) ? "import" : "require";
    const byIndex = groupBy(added, (binding) => (order ? indexFor(binding, bindings, order) : bindings.length));
    const insertions = [...byIndex].flatMap(([index, own]) =>
      insertNames(
        list,
        index,
        own.map((binding) => printBinding(binding, syntax)),
      ),
    );
    return [...insertions, ...typesNowValues];
  }

  private update(existing: NamedImport, needed: readonly Binding[], body: Rendering): Edit[] {
    const { statement, start, list, bindings } = existing;
    const { source } = this;
    const kept = bindings.filter((binding) => {
      const uses = meaningsOf(binding.local, source).outer.filter((use) => !contains(statement, use));
      return (
        needed.includes(binding) ||
        uses.length === 0 ||
        uses.some((use) => body.positionAfter(use.getStart()) !== undefined)
      );
    });
    const hasComments = commentsIn(source, rangeOf(list)).length > 0;
    if (bindings.length > 0 && (kept.length === bindings.length || hasComments)) return this.extend(existing, needed);
    const all = [...new Map([...kept, ...needed].map((binding) => [binding.local, binding])).values()];
    if (all.length === 0 && bindings.length === 0) return [];
    const hasDefault = ts.isImportDeclaration(statement) && statement.importClause?.name !== undefined;
    const { form, style, habits } = this.setting;
    const order = habits.orderOfNames(kept);
    if (all.length > 0 || hasDefault)
      return [replace(list, printBindings(order ? all.sort(order) : all, form.syntax, style))];
    const lineEnd = /^\r?\n/.exec(source.text.slice(statement.end, statement.end + 2))?.[0] ?? "";
    return [{ start, end: statement.end + lineEnd.length, code: "" }];
  }

  private reuse(name: string, from: string, among: readonly NamedImport[]): Binding | undefined {
    if (!this.isManaged(from)) return undefined;
    return this.existing(from, among)?.bindings.find(
      (binding) => binding.name === name && this.names.canReuse(name, binding.local),
    );
  }
}

/** The file after the edits, with the imports that they need. */
export function renderWithImports(
  source: ts.SourceFile,
  edits: readonly Edit[],
  setting: ImportSetting,
): { rendering: Rendering; usesRuntime: boolean } {
  const names = new LocalNames(source, render(source, edits), setting.wasCaught);
  const isEarly = earlyFunctionsOf(source).some((node) =>
    edits.some(({ start, end }) => start <= node.end && node.pos < end),
  );
  const importer = new Importer(source, isEarly ? setting : { ...setting, mayCallBack: () => false }, names, edits);
  const imports = importer.edits(render(source, edits, importer.spell));
  const rendering = names.reveal(render(source, [...imports, ...edits], importer.spell));
  return { rendering: withListsSorted(source, edits, rendering, setting.habits), usesRuntime: importer.usesRuntime };
}
