// The compiler that ts-morph carries. Its nodes are used unwrapped: nothing here mutates a tree.
export { ts } from "ts-morph";
