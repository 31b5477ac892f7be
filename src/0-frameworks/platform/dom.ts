import type { Framework } from "../framework.js";

export const dom: Framework = {
  name: "the DOM",
  calledMethods: /^(handleEvent|(connected|disconnected|adopted|attributeChanged)Callback)$/,
  sameTurnNames:
    /^(preventDefault|stop(Immediate)?Propagation|respondWith|waitUntil|composedPath|currentTarget|returnValue|cancelBubble|dataTransfer|clipboardData)$/,
};

/** A script that uses one of these runs in a page or a worker, where scripts share one scope. */
export const pageGlobals: readonly string[] = ["window", "document", "importScripts"];

/** What workers and browser extensions use. Such a file is a classic script unless it shows otherwise. */
export const workerGlobals: readonly string[] = ["self", "addEventListener", "postMessage", "onmessage", "chrome"];

/** A user script is run as a classic script. */
export const userScriptHeader = "// ==UserScript==";
