import fs from "node:fs";
import path from "node:path";
import { concat, lastValueFrom, of, Subject, throwError, toArray } from "rxjs";
import { expect, test, vi } from "vitest";
import * as R from "../../src/runtime/index.js";
import { toResult } from "../../src/runtime/rxjs.js";
import { copyRuntime } from "../../src/toolkit/copy.js";
import { node, packageRoot } from "../cli/run.js";
import { sandbox } from "../project/sandbox.js";
import { projectFiles } from "../support/project.js";
import { compile } from "./compilers.js";

const { ok, err } = R;
const never = new Promise<R.Result<number>>(() => {});

test("fromPromise keeps the value and the rejection as they are, or maps the rejection", async () => {
  const results = [Promise.resolve(0), Promise.reject(undefined)].map(R.fromPromise);
  expect(await Promise.all(results)).toStrictEqual([ok(0), err(undefined)]);
  expect(await R.fromPromise(Promise.reject(1), String)).toStrictEqual(err("1"));
});

test("andFinally runs once on a success, a failure and a rejection, and is awaited", async () => {
  const cleanup = vi.fn();
  expect([R.andFinally(ok(1), cleanup), R.pipe(err(2), R.andFinally(cleanup))]).toStrictEqual([ok(1), err(2)]);
  await expect(R.andFinally(Promise.reject(3), cleanup)).rejects.toBe(3);
  expect(cleanup.mock.calls).toEqual([[], [], []]);
  await expect(R.andFinally(Promise.resolve(ok(1)), () => Promise.reject(4))).rejects.toBe(4);
});

test("catchTags calls the case for the tag, and passes the rest on", async () => {
  const recover = R.catchTags({ RangeError: () => ok("range"), Gone: async () => ok("gone") });
  expect(recover(err(new RangeError()))).toStrictEqual(ok("range"));
  expect(await recover(err({ _tag: "Gone", name: "RangeError" }))).toStrictEqual(ok("gone"));
  for (const other of [ok(1), err(null), err(new TypeError()), err({ name: "toString" })])
    expect(recover(other)).toBe(other);
});

test("any gives the first success without waiting, or the errors in the order of the list", async () => {
  expect([R.any([err(1), ok(2), ok(3)]), R.any([])]).toStrictEqual([ok(2), err([])]);
  expect(await R.any([never, Promise.resolve(err(1)), Promise.resolve(ok(2))])).toStrictEqual(ok(2));
  expect(await R.any([new Promise<R.Result<never>>((done) => setImmediate(done, err(1))), err(2)])).toStrictEqual(
    err([1, 2]),
  );
  await expect(R.any([never, Promise.reject(1)])).rejects.toBe(1);
});

test("all takes a record, and leaves it as it was", async () => {
  const symbol = Symbol();
  const fields = Object.freeze({ a: ok(1), ["__proto__"]: ok(2), [symbol]: Promise.resolve(ok(3)) });
  expect(await R.all(fields)).toStrictEqual(ok({ a: 1, ["__proto__"]: 2, [symbol]: 3 }));
  expect([R.all({ a: ok(1), b: err(2), c: err(3) }), R.all({})]).toStrictEqual([err(2), ok({})]);
});

test("toResult ends a stream with its error as a value, and unsubscribes", async () => {
  const stream = concat(
    of(1),
    throwError(() => 2),
  );
  expect(await lastValueFrom(stream.pipe(toResult(String), toArray()))).toStrictEqual([ok(1), err("2")]);
  const subject = new Subject();
  subject.pipe(toResult()).subscribe().unsubscribe();
  expect(subject.observed).toBe(false);
});

test.each(["ts", "js"])("a %s copy has the operator, with its types, only where the package has RxJS", (language) => {
  const files = {
    ...projectFiles({ checkJs: true, lib: ["es2022", "dom"] }),
    "src/globals.d.ts": "",
    [`src/main.${language}`]: `import { of } from "rxjs";
import { toResult } from "./result-toolkit/rxjs.js";
of(1).pipe(toResult()).subscribe((result) => console.log(result.ok && result.value.toFixed(1)));`,
  };
  const copied = (root: string) => copyRuntime(root, undefined).files.filter(({ file }) => file.includes("rxjs"));
  expect(copied(sandbox(files))).toEqual([]);
  const root = sandbox({ ...files, "package.json": '{ "type": "module", "dependencies": { "rxjs": "7" } }' });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(root, "node_modules"), "junction");
  expect(copied(root)).not.toEqual([]);
  expect(compile(root, "typescript-7")).toBe("");
  expect(node(root, "out/main.js").stdout).toBe("1.0\n");
});
