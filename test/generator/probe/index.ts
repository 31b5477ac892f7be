// What generated programs import. It is installed as a package, out of the migration's reach.
export * from "./async.js";
export * from "./calls.js";
export { odd } from "./effects.js";
export * from "./sync.js";
export * from "./tasks.js";
