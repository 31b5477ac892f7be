import { runInNewContext } from "node:vm";
import { describe, expect, test, vi } from "vitest";
import * as R from "../../src/runtime/index.js";

class NotFound extends R.taggedError("NotFound")<{ id: string }> {}

function raise(thrown: unknown): never {
  throw thrown;
}

describe("tagged errors", () => {
  test("are Errors with a tag, data and a cause", () => {
    const error = new NotFound({ id: "7", message: "gone", cause: 0 });
    expect(error).toBeInstanceOf(Error);
    expect([error.name, error.id, error.cause]).toEqual(["NotFound", "7", 0]);
    expect(error.stack).toMatch(/^NotFound: gone/);
    expect(JSON.parse(JSON.stringify(error))).toEqual({ _tag: "NotFound", id: "7" });
  });

  test("keep their tag and class whatever the data holds", () => {
    const error = new NotFound(JSON.parse('{ "_tag": "A", "name": "B", "__proto__": {} }'));
    expect([error._tag, error.name, error instanceof NotFound]).toEqual(["NotFound", "NotFound", true]);
  });
});

describe("matching", () => {
  const label = (error: unknown) =>
    R.matchError(error, { NotFound: () => "tag", RangeError: () => "name" }, () => "other");

  test("match takes one branch", () => {
    const branch = R.match({ ok: (n: number) => n + 1, err: String });
    expect([branch(R.ok(1)), branch(R.err(null))]).toEqual([2, "null"]);
  });

  test("goes by _tag, then by name", () => {
    expect([{ _tag: "NotFound", name: "RangeError" }, new RangeError(), null, "NotFound"].map(label)).toEqual([
      "tag",
      "name",
      "other",
      "other",
    ]);
  });

  test.each(["constructor", "toString", "__proto__", "hasOwnProperty"])("finds no inherited case for %s", (tag) => {
    expect(label({ _tag: tag })).toBe("other");
    expect(R.matchError({ _tag: tag }, { [tag]: () => "own" }, () => "other")).toBe("own");
  });

  test("names the tag that has no case", () => {
    const stranger = { _tag: "Stranger" } as unknown as NotFound;
    expect(() => R.matchError(stranger, { NotFound: () => 1 })).toThrow('no case for "Stranger"');
  });

  test("catchTag handles one tag only", () => {
    const recover = (result: R.Result<string, NotFound | null>) =>
      R.pipe(
        result,
        R.catchTag("NotFound", ({ id }) => R.ok(id)),
      );
    expect([R.err(new NotFound({ id: "7" })), R.err(null), R.ok("a")].map(recover)).toEqual([
      R.ok("7"),
      R.err(null),
      R.ok("a"),
    ]);
  });
});

describe("toError and withContext", () => {
  test("leave an Error of any realm as it is", () => {
    for (const error of [new TypeError(), runInNewContext("new Error()")]) expect(R.toError(error)).toBe(error);
  });

  test("keep anything else as the cause", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const thrown of [undefined, 0, Symbol(), Object.create(null), { big: 1n }, proxy]) {
      const error = R.toError(thrown);
      expect(error instanceof Error && "cause" in error && error.cause === thrown).toBe(true);
    }
    expect([{ message: "a" }, { code: 1 }, null].map((thrown) => R.toError(thrown).message)).toEqual([
      "a",
      '{"code":1}',
      "null",
    ]);
  });

  test("name the operation", () => {
    expect(R.withContext(R.err(0), "load").error).toMatchObject({ message: "load: 0", operation: "load", cause: 0 });
  });
});

describe("wrap", () => {
  test("passes on this and the arguments", () => {
    const add = R.wrap(function (this: { base: number }, n: number) {
      return this.base + n;
    });
    expect(add.call({ base: 1 }, 2)).toEqual(R.ok(3));
  });

  test("keeps or maps what is thrown, and cleans up once", () => {
    const cleanup = vi.fn();
    expect(R.wrap(raise)(undefined)).toStrictEqual(R.err(undefined));
    expect(R.wrap(raise, { mapError: String, cleanup })(0)).toEqual(R.err("0"));
    expect(cleanup).toHaveBeenCalledOnce();
  });

  test("cleans up after a promise has settled, and waits for that", async () => {
    const log: string[] = [];
    const later = (entry: string) => new Promise(setImmediate).then(() => log.push(entry));
    const wrapped = R.wrap(() => later("work").then(() => raise(null)), { cleanup: () => later("cleanup") });
    expect([await wrapped(), log]).toEqual([R.err(null), ["work", "cleanup"]]);
  });

  test("makes a failed cleanup the error", async () => {
    expect(R.wrap(() => 1, { cleanup: () => raise("stuck") })()).toEqual(R.err("stuck"));
    expect(await R.wrap(async () => 1, { cleanup: () => Promise.reject("stuck") })()).toEqual(R.err("stuck"));
  });
});
