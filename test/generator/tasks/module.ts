import type { Dialect } from "../grammar/scope.js";
import type { Random } from "../random.js";
import { Statements } from "./statements.js";

/** `«…»` is written in TypeScript only. */
const shared = `let stock = 0;
let sold = 0;
let clock = 0;
const account = { balance: 0 };
const queue«: number[]» = [];
const owners = new Map«<number, number>»();

class Ledger {
entries = 0;

add() {
this.entries += 1;
}
}

const ledger = new Ledger();
const now = () => clock;

function take() {
if (stock <= 0) throw new Error("sold out");
stock -= 1;
}

function credit(target«: { balance: number }») {
target.balance += 5;
}

async function restock(io«: Io», id«: number») {
stock += 1;
const value = await io.gate(id);
sold += 1;
return value;
}

function checked(io«: Io», id«: number») {
if (io.flip(id)) throw new RangeError("refused");
return io.gate(id);
}`;

const main = `function main() {
stock = 3;
sold = account.balance = ledger.entries = queue.length = 0;
owners.clear();
const look = () => [stock, sold, account, queue, [...owners], ledger];
const disturb = () => {
clock += 1;
};
return race(look, disturb, first, second);
}`;

/** The unindented code of a module with two async tasks that share state. */
export function tasksModule(random: Random, dialect: Dialect): string {
  const statements = new Statements(random);
  const tasks = ["first", "second"].map((name) =>
    [`async function ${name}(io«: Io») {`, "const own = account;", ...statements.taskBody(), "}"].join("\n"),
  );
  const parts =
    dialect === "commonjs"
      ? ['const { race } = require("probe");', shared, ...tasks, main, "module.exports = { main };"]
      : ['import { race«, type Io» } from "probe";', shared, ...tasks, `export ${main}`];
  return parts.join("\n\n").replace(/«(.*?)»/g, dialect === "typescript" ? "$1" : "");
}
