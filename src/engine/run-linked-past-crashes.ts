import { runLinked } from "./run-linked.js";

/**
 * A linked plan spans files, so a crash does not say which is to blame. Halving finds it: the functions of any
 * set of files can be converted without those of the others.
 */
export const runLinkedPastCrashes: typeof runLinked = (transform, documents, compilers, workspace, onFileChecked) => {
  const { crashes } = workspace;
  const sound = documents.filter((document) => !crashes.unplannable.has(document));
  try {
    return runLinked(transform, sound, compilers, workspace, onFileChecked);
  } catch (error) {
    compilers.startAfresh();
    const suspects = sound.filter(({ text }) => transform.hint.test(text));
    const [first] = suspects;
    if (!first) throw error;
    if (sound.length === 1) {
      crashes.record(error, first.path, `${transform.name} gave up on the file`);
      crashes.unplannable.add(first);
      return true;
    }
    const middle = Math.ceil(suspects.length / 2);
    for (const half of [suspects.slice(0, middle), suspects.slice(middle)]) {
      runLinkedPastCrashes(transform, half, compilers, workspace, onFileChecked);
    }
    // The halves could not pass errors on to each other, which a run over all that is left can.
    return true;
  }
};
