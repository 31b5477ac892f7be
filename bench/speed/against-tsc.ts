import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { benchPackages } from "../packages/subjects.js";
import { freshCopy, install, type Subject } from "../workspace.js";
import { describeUsage, judge, measure, measureMigration } from "./measure.js";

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

function copyViem(): string {
  const installed = join(install(viem.name, viem.pins), "node_modules/viem");
  const copied = readdirSync(installed).filter((name) => !/^(_|node_modules$|tsconfig|trusted-setups$)/.test(name));
  const copy = freshCopy({ ...viem, copied }, "original");
  // The published manifest describes the builds; the source is ESM.
  const manifest = JSON.parse(readFileSync(join(copy, "package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, type: "module" }));
  return copy;
}

export const subjects: Record<string, () => string> = {
  mongodb: () => freshCopy(benchPackages.find(({ name }) => name === "mongodb") as Subject, "original"),
  viem: copyViem,
};

export function compareWithTsc(name: string, copy: string, runs: number): void {
  const tsc = join(install("compiler", { typescript: "5.9.3" }), "node_modules/typescript/bin/tsc");
  const base = measure(copy, [tsc, "--noEmit"], runs);
  console.log(`${name}\n  tsc --noEmit: ${describeUsage(base)}; ${base.stdout.match(/error TS/g)?.length ?? 0} errors`);
  for (const [label, flags, limit] of [
    ["try-catch", ["-t", "try-catch"], 2],
    ["default transforms", [], 3],
  ] as const) {
    const usage = measureMigration(copy, [...flags], runs);
    const ratios = [
      judge("time", usage.seconds / base.seconds, limit),
      judge("memory", usage.megabytes / base.megabytes, 2),
    ];
    console.log(`  ${label}: ${describeUsage(usage)}; ${usage.converted} sites; ${ratios.join(", ")}`);
  }
}
