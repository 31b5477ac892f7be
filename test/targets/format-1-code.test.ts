import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { defaultStyle } from "../../src/0-model/style.js";
import { bundledTarget } from "../../src/0-model/targets/index.js";
import type { Target } from "../../src/0-model/targets/target.js";
import { helpersText } from "../../src/4-plan/imports/helpers-text.js";
import { upgradeRuntime } from "../../src/4-plan/imports/runtime-upgrade.js";
import { packageRoot } from "../cli/run.js";
import { sandbox } from "../project/sandbox.js";
import { compile } from "../runtime/compilers.js";
import { folderOf, spelling, tested } from "./spelling.js";

type Language = "ts" | "js";

/** One use of the guards a line, so that the lines which compile can be compared. */
function usesFor(target: Target): string {
  const { spell, text, imports } = spelling(target);
  const ok = (value: string): string => `(${text(spell.ok(value))})`;
  const err = (error: string): string => `(${text(spell.err(error, true))})`;
  const type = (value: string, error = target.errorsOnly ? "Error" : "unknown"): string =>
    text(spell.resultType(value, error));
  const [succeeded, value] = [text(spell.isOk("r")), text(spell.value("r"))];
  const uses = [
    `let r = tryResult(find); r = ${err("new Late()")}; r = ${ok("2")}; r = wide(); return r;`,
    `let r = await tryResultAsync(load); r = wide(); r = tryResult(late); return r;`,
    `let r = tryResult(() => ${ok("1")}); r = ${err("new Late()")}; r = tryResult(find); return r;`,
    `let r = tryResult(() => ${err("new Late()")}); r = wide(); return r;`,
    `let r = tryResult(() => { throw 1; }); r = wide(); return r;`,
    `const all = [tryResult(find)]; all.push(wide(), tryResult(late)); return all;`,
    `const r: ${type("number")} = tryResult(find); return r;`,
    `const r: ${type('"a" | "b"')} = tryResult(() => ${ok('"a"')}); return r;`,
    `const r: ${type("(n: number) => number")} = tryResult(() => ${ok("(n) => n")}); return r;`,
    `const r: Promise<${type("number")}> = tryResultAsync(async () => ${err("new Late()")}); return r;`,
    `const r = tryResult(() => JSON.parse("")); return ${succeeded} && ${value}.anything;`,
    `const r = tryResult<number>(find); return ${succeeded} && ${value} + 1;`,
    `const r = tryResult<number, Missing>(find); return ${succeeded} && ${value} + 1;`,
    `const r = tryResult<${type("number")}>(() => ${ok("wide()")}); return ${succeeded} && take(${value});`,
    `const all: (${type("number")})[] = [find, find].map(tryResult); return all;`,
    `const all: (${type("number")})[] = await Promise.all([load].map(tryResultAsync)); return all;`,
    `const guard: <T>(fn: () => ${type("T")}) => ${type("T")} = tryResult; return guard;`,
    `const r: ReturnType<typeof tryResult<number>> = wide(); return r;`,
    `return <T>(fn: () => ${type("T")}): ${type("T")} => tryResult(fn);`,
    `return <T>(fn: () => ${type("T")}, other: ${type("T")}) => { let r = tryResult(fn); r = other; return r; };`,
    // Where these do not narrow, the check of the upgrade keeps the file in format 1.
    ...(/byteslice|tuple|typescript-result/.test(target.name)
      ? []
      : [
          `return <R extends ${type("number")}>(fn: () => R) => { const r = tryResult(fn); return ${succeeded} && ${value} + 1; };`,
        ]),
    `return ${text(spell.unwrap("tryResult(find)", false))} + 1;`,
    `return tryResult(find).andThen((n) => ${ok("n + 1")}).mapErr(String);`,
  ];
  const declarations = `
class Missing extends Error { missing = 1; }
class Late extends Error { late = 1; }
declare function find(): ${type("number", "Missing")};
declare function late(): ${type("number", "Late")};
declare function load(): Promise<${type("number", "Missing")}>;
declare function wide(): ${type("number")};
declare function take(result: ${type("number")}): void;
export const probe = tryResult(find);`;
  return [
    'import { tryResult, tryResultAsync } from "./result.js";',
    ...imports(),
    declarations,
    ...uses.map((use, index) => `export async function use${index}(): Promise<unknown> { ${use} }`),
  ].join("\n");
}

function runtimesFor(target: Target, language: Language): [before: string, after: string] {
  const before =
    target === bundledTarget
      ? fs.readFileSync(path.join(packageRoot, `fixtures/format-1/bundled.${language}.txt`), "utf8")
      : helpersText(target, { language, syntax: "import", format: "module" }, defaultStyle, (from) => from, 1);
  const upgrade = upgradeRuntime(`result.${language}`, before, target, defaultStyle);
  if ("obstacle" in upgrade) throw new Error(upgrade.obstacle);
  return [before, upgrade.text];
}

const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: "es2022",
  module: "nodenext",
  allowJs: true,
  noEmit: true,
  types: [],
};

function project(chosen: readonly Target[], language: Language): string {
  const files = chosen.flatMap((target) =>
    runtimesFor(target, language).flatMap((runtime, index): [string, string][] => [
      [`format${index + 1}/${folderOf(target)}/result.${language}`, runtime],
      [`format${index + 1}/${folderOf(target)}/main.ts`, usesFor(target)],
    ]),
  );
  const root = sandbox({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...Object.fromEntries(files),
  });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(root, "node_modules"), "junction");
  return root;
}

function addedErrors(root: string, compiler: string): string[] {
  const complaints = compile(root, compiler).match(/format\d\/.*/g) ?? [];
  const placeOf = (complaint: string): string => complaint.replace(/^format\d|,.*/g, "");
  const before = new Set(complaints.filter((line) => line.startsWith("format1")).map(placeOf));
  // A use proves something only if it compiled before.
  expect([...before].filter((place) => place.startsWith("/try2result/")).length).toBeLessThanOrEqual(4);
  return complaints.filter((line) => line.startsWith("format2") && !before.has(placeOf(line)));
}

const only = (...names: string[]): Target[] => tested.filter(({ name }) => names.includes(name));

test.for([
  ["typescript", "ts", tested],
  ["typescript-7", "js", only("try2result", "neverthrow")],
  ["typescript-4.9", "ts", only("try2result", "neverthrow")],
] as const)(
  "under %s, what compiled against a runtime of format 1 in %s compiles after its upgrade",
  ([compiler, language, chosen]) => {
    expect(addedErrors(project(chosen, language), compiler)).toEqual([]);
  },
);

test("every method that could be called on a guard's Result still can", () => {
  const root = project(tested, "ts");
  const mains = (format: number): string[] =>
    tested.map((target) => path.join(root, `format${format}`, folderOf(target), "main.ts"));
  const program = ts.createProgram(
    [1, 2].flatMap(mains),
    ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
  );
  const checker = program.getTypeChecker();
  const methodsIn = (file: string): string[] => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    const probe = checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports("probe", module) as ts.Symbol);
    return checker
      .getPropertiesOfType(probe)
      .filter((member) => checker.getTypeOfSymbol(member).getCallSignatures().length > 0)
      .map(({ name }) => `${path.basename(path.dirname(file))}.${name}`);
  };
  const [before = [], after = []] = [1, 2].map((format) => mains(format).flatMap(methodsIn));
  expect(before).toContain("neverthrow.andThen");
  expect(before.filter((method) => !after.includes(method))).toEqual([]);
});
