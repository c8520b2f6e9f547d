/** Why an action or the parse loop returned. */
export type YYOutcome = number;
export const YY_GO_ON = 0;
export const YY_ACCEPTED = 1;
export const YY_FAILED = 2;
export const YY_EXHAUSTED = 3;
export const YY_STACK_FULL = 4;
export const YY_WAITING = 5;
export const YY_SPLIT = 6;
/** From here on, an outcome is an error in the input. */
export const YY_UNEXPECTED = 100;
export const YY_REJECTED = 101;
