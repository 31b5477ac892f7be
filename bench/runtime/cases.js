import { fromThrowable } from "neverthrow";
import { tryCatch } from "try2result/runtime";

const preparedError = new Error("prepared");

/** Each gives 1 or throws. Making an Error costs more than throwing it, so failure is measured with and without. */
export const workloads = {
  "success, trivial work": { fails: false, work: (index) => (index < 0 ? 0 : 1) },
  "success, JSON.parse": { fails: false, work: () => JSON.parse('{"count":1}').count },
  "failure, existing Error": {
    fails: true,
    work: () => {
      throw preparedError;
    },
  },
  "failure, new Error": {
    fails: true,
    work: () => {
      throw new Error("fresh");
    },
  },
};

/** Each turns the work into a function that gives its value, or -1 if it throws. */
export const contenders = {
  "try/catch": (work) => (index) => {
    try {
      return work(index);
    } catch {
      return -1;
    }
  },
  tryCatch: (work) => (index) => {
    const result = tryCatch(() => work(index));
    return result.ok ? result.value : -1;
  },
  "neverthrow, wrapped once": (work) => {
    const safe = fromThrowable(work);
    return (index) => {
      const result = safe(index);
      return result.isOk() ? result.value : -1;
    };
  },
  "neverthrow, wrapped at each call": (work) => (index) => {
    const result = fromThrowable(() => work(index))();
    return result.isOk() ? result.value : -1;
  },
};
