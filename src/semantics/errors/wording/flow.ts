// What is said about ownership, nil and lifetimes.

import { worded } from "./worded.js";

export const flow = {
  taskOutlivesVariable: worded(
    "lifetime",
    ({ local }: { local: string }) => `this task may use '${local}' after its scope has ended`,
  ),
  aliasOfMovedValue: worded(
    "lifetime",
    ({ variable, moved }: { variable: string; moved: string }) =>
      `'${variable}' refers to '${moved}', whose value was moved away`,
  ),
  holderOutlivesLoan: worded(
    "lifetime",
    ({ holder }: { holder: string }) => `${holder} would outlive what it borrows`,
  ),
  variableOutlivesLoan: worded(
    "lifetime",
    ({ name }: { name: string | undefined }) => `'${name}' would outlive what it borrows`,
  ),
  alwaysNil: worded("nil", () => "'!' is applied to a value that is always nil here"),
  useAfterTransfer: worded(
    "ownership",
    ({ variable }: { variable: string }) =>
      `the non-nilable '${variable}' is used after it gave up its object`,
  ),
  returnedReference: worded("lifetime", () => "a reference to a local variable cannot be returned"),
  returnedBorrow: worded(
    "lifetime",
    () => "this borrow cannot be returned: its object dies when the procedure returns",
  ),
  borrowAfterTransfer: worded(
    "lifetime",
    ({ borrower, owner }: { borrower: string; owner: string }) =>
      `'${borrower}' borrows from '${owner}', which has given up its object`,
  ),
};
