import type { Framework } from "../framework.js";

export const nodeStreams: Framework = {
  name: "Node's streams",
  quietBases: { packages: /^node$/, classes: /^(EventEmitter|Readable|Writable|Duplex|Transform|PassThrough)$/ },
  onlookers: { packages: /^node$/, calls: /^(ok|assert|(not)?([sS]trict|[dD]eep(Strict)?)?[eE]qual)$/ },
  calledMethods: /^_(read|write|writev|transform|flush|final|destroy|construct)$/,
};
