// Corners of the language where a function body and a block differ, most of which no type checker would allow.
import { exit } from "./exits.js";
import { fallibleNumber, hasNumbers, isJavaScript, isSloppy } from "./expressions.js";
import { guarded } from "./handlers.js";
import { block, lines, type Form, type Scope } from "./scope.js";
import { call } from "./simple.js";

type Hazard = (s: Scope, name: string, show: string) => string;

const everywhere: Hazard[] = [
  (s, x) => guarded(s, [`var ${x} = ${fallibleNumber(s)};`, `step(${s.id()}, ${x});`]),
  (s, x, show) => lines(guarded(s, `var ${x} = ${fallibleNumber(s)};`, { ending: exit }), show),
  (s, x, show) => lines(`var ${x} = 0;`, guarded(s, [`var ${x} = ${fallibleNumber(s)};`, call(s)]), show),
  (s, x) => guarded(s, [`${x}();`, `function ${x}() ${block(`step(${s.id()});`)}`]),
];

const untyped: Hazard[] = [
  // A var keeps its value from one iteration to the next.
  (s, x, show) => `while (more(${s.id()})) ${block(guarded(s, [`var ${x};`, show, `${x} = ${fallibleNumber(s)};`]))}`,
  (s, x, show) => lines(guarded(s, `for (var ${x} of items(${s.id()})) step(${s.id()});`), show),
  (s, x, show) => lines(`try ${block(call(s))} catch (${x}) ${block(`var ${x} = ${s.id()};`, show)}`, show),
  // These assignments and reads throw, and the handler must get the error.
  (s, x, show) => lines(`const ${x} = 0;`, guarded(s, `${x} = ${fallibleNumber(s)};`), show),
  (s, x, show) => lines(guarded(s, [call(s), `${x} = ${fallibleNumber(s)};`]), `let ${x};`, show),
  (s, x, show) => lines(guarded(s, [call(s), `if (${x}) ${exit(s)}`]), `let ${x} = 1;`, show),
  (s, x) => guarded(s, [call(s), `if (${x}) ${exit(s)}`]),
  (s, x, show) => lines(`let ${x};`, guarded(s, `${x} = read(${s.id()}, ${x});`, { ending: exit }), show),
  (s, x, show) => lines(`let ${x} = 1;`, guarded(s, [call(s), `eval("${x} = 2");`]), show),
  (s, x) =>
    lines(
      `let ${x} = 1;`,
      guarded(s, [`${x} = ${fallibleNumber(s)};`, call(s)], { ending: () => `log(${s.id()}, eval("${x}"));` }),
    ),
  // A name that is free here must not be captured by a new variable.
  (s) => lines(guarded(s, `read(${s.id()});`), `log(${s.id()}, typeof readResult, typeof result);`),
];

const sloppy: Hazard[] = [
  (s, x) => lines(guarded(s, [call(s), `function ${x}() {}`]), `log(${s.id()}, typeof ${x});`),
  (s, x) => lines(guarded(s, [call(s), `eval("var ${x} = 2");`]), `log(${s.id()}, typeof ${x});`),
  (s, x) => lines(guarded(s, `${x} = ${fallibleNumber(s)};`), `log(${s.id()}, typeof ${x}, delete globalThis.${x});`),
  (s) => `with (box(${s.id()})) ${block(guarded(s, [call(s), `other = ${s.id()};`]))}`,
  (s, x, show) =>
    lines(`let ${x} = 0;`, `with ({ ${x}: 1, result: 2, tryCatch: 3 }) ${block(guarded(s, call(s)), show)}`),
  // First in a function body, this string would be a directive.
  (s) => guarded(s, ['"use strict";', `frozen(${s.id()}).value = 1;`, call(s)]),
  (s) => guarded(s, [`step(${s.id()}, this === globalThis);`, call(s)]),
];

const oneOf = (hazards: Hazard[]) => (s: Scope) => {
  const name = `subtle${s.id()}`;
  return s.random.pick(hazards)(s, name, `log(${s.id()}, ${name});`);
};

/** In sloppy code `arguments` follows the parameters, so it sees their assignments. */
function aliasedParameter(s: Scope): string {
  const body = [`input = read(${s.id()});`, `step(${s.id()}, arguments[0]);`];
  const handler = block(`log(${s.id()}, arguments[0], new.target);`, "return;");
  return `(function (input) ${block(`try ${block(body)} catch ${handler}`, `log(${s.id()}, input);`)})(${s.random.pick(s.numbers)});`;
}

export const hazardForms: Form[] = [
  { weight: 2, write: oneOf(everywhere) },
  { weight: 5, when: isJavaScript, write: oneOf(untyped) },
  { weight: 5, when: isSloppy, write: oneOf(sloppy) },
  { weight: 0.5, when: (s) => isJavaScript(s) && hasNumbers(s), write: aliasedParameter },
];
