import type { Framework } from "../framework.js";

export const mongodb: Framework = {
  name: "MongoDB",
  serialisingCalls: /\.(mapReduce|\$where)$/,
  serialisingKeys: /^["']?\$(where|function|accumulator)["']?$/,
};
