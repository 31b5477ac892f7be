import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { benchPackages } from "../packages/subjects.js";
import { freshCopy, install, type Subject } from "../workspace.js";
import { describeUsage, judge, measure, measureLauncher, measureMigration } from "./measure.js";

const viem: Subject = {
  name: "viem",
  package: "viem",
  pins: { viem: "2.58.13", "@types/node": "22.20.8" },
  copied: [],
  tsconfig: {
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: "nodenext",
      target: "es2021",
      lib: ["es2022", "dom"],
      types: ["node"],
      noUnusedLocals: true,
      noUnusedParameters: true,
      noImplicitReturns: true,
      exactOptionalPropertyTypes: true,
      verbatimModuleSyntax: true,
    },
  },
};

export function copyViem(): string {
  const installed = join(install(viem.name, viem.pins), "node_modules/viem");
  const copied = readdirSync(installed).filter((name) => !/^(_|node_modules$|tsconfig|trusted-setups$)/.test(name));
  const copy = freshCopy({ ...viem, copied }, "original");
  // The published manifest describes the builds; the source is ESM.
  const manifest = JSON.parse(readFileSync(join(copy, "package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, type: "module" }));
  return copy;
}

export function copyOfPackage(name: string): string {
  return freshCopy(benchPackages.find((each) => each.name === name) as Subject, "original");
}

const nativeTsc = fileURLToPath(new URL("../../node_modules/typescript-7/bin/tsc", import.meta.url));

/** Version 7 checks nothing under a `moduleResolution` that it has dropped, as mongodb's is. */
const nativeFlags: Record<string, string[]> = { mongodb: ["--moduleResolution", "bundler"] };

const errorsIn = ({ stdout }: { stdout: string }): number => stdout.match(/error TS/g)?.length ?? 0;

export function compareWithTsc(name: string, copy: string, runs: number): void {
  const tsc = join(install("compiler", { typescript: "5.9.3" }), "node_modules/typescript/bin/tsc");
  const base = measure(copy, [tsc, "--noEmit"], runs);
  console.log(`${name}\n  tsc --noEmit: ${describeUsage(base)}; ${errorsIn(base)} errors`);
  const native = measureLauncher(copy, [nativeTsc, "--noEmit", ...(nativeFlags[name] ?? [])], runs);
  if (/error TS5\d{3}:/.test(native.stdout)) throw new Error(`TypeScript 7 rejects the options:\n${native.stdout}`);
  console.log(
    `  TypeScript 7: ${native.seconds.toFixed(1)} s, ${native.cpu.toFixed(1)} s CPU; ${errorsIn(native)} errors`,
  );
  for (const [label, flags, limit] of [
    ["try-catch", ["-t", "try-catch"], 1.5],
    ["default transforms", [], 2],
  ] as const) {
    const usage = measureMigration(copy, [...flags], runs);
    const ratios = [
      judge("time", usage.seconds / base.seconds, limit),
      judge("memory", usage.megabytes / base.megabytes, 2),
      `${(usage.seconds / native.seconds).toFixed(1)}x the time of TypeScript 7`,
    ];
    console.log(`  ${label}: ${describeUsage(usage)}; ${usage.converted} sites; ${ratios.join(", ")}`);
  }
}
