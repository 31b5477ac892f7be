/** Packages that write out a value as code, with the text of every function in it. */
export const serialiserPackages = /^(serialize-javascript|serialize-to-js|tosource|javascript-stringify)$/;
