import { describeFixtures } from "../support/fixtures.js";

const options = { transforms: ["try-catch"] };

describeFixtures("try-catch", options, { noUnusedLocals: true, noImplicitReturns: true });
describeFixtures("try-catch-non-strict", options, { strict: false });
