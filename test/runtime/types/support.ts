import { taggedError, type Result } from "../../../src/runtime/index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the types are identical, so `any` does not pass for something else. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

export class NotFound extends taggedError("NotFound")<{ id: string }> {}
export class Denied extends taggedError("Denied") {}
export class Invalid extends Error {
  override readonly name = "Invalid";
}

export declare const count: Result<number, NotFound>;
export declare const later: Promise<Result<number, NotFound>>;
export declare const failing: Result<number, NotFound | Denied | Invalid>;
export declare function check(value: number): Result<string, Invalid>;
export declare function save(value: unknown): Promise<Result<boolean, Denied>>;
