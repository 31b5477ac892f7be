import type { Framework } from "../framework.js";

export const nodeStreams: Framework = {
  name: "Node's streams",
  calledMethods: /^_(read|write|writev|transform|flush|final|destroy|construct)$/,
};
