/**
 * What a lint rule reports, as a pattern for the line that holds it. "head" is the first line of a function or a
 * statement. "pause" is where the function itself waits: for code that has gone into a thunk, the await of that thunk.
 */
export type Subject = RegExp | "head" | "pause";

/** Rules go by their last name, in lower case and without dashes, which makes Biome's and ESLint's alike. */
export const lintSubjects: readonly [rules: string, subject: Subject][] = [
  ["noexplicitany noany", /\bany\b/],
  ["nononnullassertion nononnullassertedoptionalchain", /[\w)\]]!(?!=)/],
  ["noconsole noconsolelog", /\bconsole\b/],
  ["noawaitinloop noawaitinloops", "pause"],
  ["awaitthenable noreturnawait", /\bawait\b/],
  ["noprocessexit noprocessenv noprocessglobal", /\bprocess\b/],
  ["norequireimports novarrequires globalrequire nodynamicrequire nocommonjs", /\brequire\b/],
  ["noeval noglobaleval", /\beval\b/],
  ["nonewfunc nounsafefunctiontype", /\bFunction\b/],
  ["bantypes nobannedtypes noemptyobjecttype", /\b(Function|Object|String|Number|Boolean)\b|\{\}/],
  ["nothrowliteral onlythrowerror usethrowonlyerror usethrownewerror preservecaughterror", /\bthrow\b/],
  ["nouselesscatch", /\bcatch\b/],
  ["noempty noemptyblockstatements noemptyfunction", /\{\s*\}|\{\s*$/],
  ["consistentreturn nounsafereturn nounsafefinally", /\breturn\b/],
  ["nounnecessarytypeassertion nounsafetypeassertion consistenttypeassertions", /\bas\b|<\w/],
  ["eqeqeq nodoubleequals", /[^=!][=!]=[^=]/],
  ["nobitwise nobitwiseoperators", /[^&|][&|^~][^&|]|<<|>>/],
  ["noplusplus", /\+\+|--/],
  ["novoid", /\bvoid\b/],
  ["novar", /\bvar\b/],
  ["preferconst useconst initdeclarations noimplicitanylet", /\blet\b/],
  ["nodelete nodynamicdelete", /\bdelete\b/],
  ["nothisalias noinvalidthis", /\bthis\b/],
  ["nonew", /\bnew\b/],
  ["nonull", /\bnull\b/],
  ["nounderscoredangle", /\b_|_\b/],
  ["nocontrolregex nocontrolcharactersinregex nouselessescape", /\\/],
  ["preferrestparams noarguments", /\barguments\b/],
  [
    "complexity cognitivecomplexity noexcessivecognitivecomplexity maxparams usemaxparams maxstatements maxdepth " +
      "maxlinesperfunction noexcessivelinesperfunction requireawait useawait funcstyle funcnames classmethodsusethis " +
      "promisefunctionasync explicitfunctionreturntype explicitmemberaccessibility preferdefaultexport nodefaultexport " +
      "noinnerdeclarations requireyield useyield requirejsdoc norestrictedsyntax guardforin noconstantcondition " +
      "nofloatingpromises consistentfunctionscoping",
    "head",
  ],
];
