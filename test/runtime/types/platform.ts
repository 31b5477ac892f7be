import { EventEmitter } from "node:events";
import { readFile } from "node:fs";
import { of, type Observable } from "rxjs";
import { toResult } from "../../../src/runtime/rxjs.js";
import * as R from "../../../src/runtime/index.js";
import { typeOf } from "./support.js";

void R.withTimeout(1, (signal) => R.tryCatchAsync(() => fetch("", { signal })), { signal: AbortSignal.abort() });
void R.fromEvent(new EventEmitter(), "ready");
void R.fromEvent(new EventEmitter<{ ready: [number] }>(), "ready");
void R.fromEvent(new EventTarget(), "ready");
typeOf(R.fromCallback<string>((done) => readFile("a", "utf8", done))).is<Promise<R.Result<string>>>();
// @ts-expect-error It has no way to remove a listener.
void R.fromEvent({ on: () => 1 }, "ready");

typeOf(of(1).pipe(toResult())).is<Observable<R.Result<number>>>();
typeOf(of(1).pipe(toResult(R.toError))).is<Observable<R.Result<number, Error>>>();
