/**
 * Writes a table as text that `yydecode` in templates/common/decode.ts reads.
 *
 * The text is a series of numbers, each in base 32 with the lowest digit first. A last digit is a character from "("
 * to "G", any other from "^" to "}". An even number is a step to the next value (its half, zigzagged: 0, -1, 1, -2 ...),
 * and an odd one repeats the last step (its half, rounded down) times.
 */

export interface EncodedTable {
  readonly arrayType: "Uint8Array" | "Int8Array" | "Uint16Array" | "Int16Array" | "Int32Array";
  readonly length: number;
  readonly text: string;
}

const LAST_DIGIT = 40;
const OTHER_DIGIT = 94;

const ARRAY_TYPES = [
  ["Uint8Array", 0, 0xff],
  ["Int8Array", -0x80, 0x7f],
  ["Uint16Array", 0, 0xffff],
  ["Int16Array", -0x8000, 0x7fff],
] as const;

export function encodeTable(values: ArrayLike<number>): EncodedTable {
  const bytes = new Uint8Array(values.length * 7);
  let size = 0;
  const write = (number: number): void => {
    for (; number >= 32; number = Math.floor(number / 32)) bytes[size++] = OTHER_DIGIT + (number % 32);
    bytes[size++] = LAST_DIGIT + number;
  };
  let [lowest, highest, previous, step, repeats] = [0, 0, 0, 0, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value - previous === step) {
      repeats++;
    } else {
      if (repeats > 0) write(repeats * 2 + 1);
      repeats = 0;
      step = value - previous;
      write(step < 0 ? -4 * step - 2 : 4 * step);
    }
    previous = value;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  if (repeats > 0) write(repeats * 2 + 1);
  const arrayType = ARRAY_TYPES.find(([, min, max]) => lowest >= min && highest <= max)?.[0] ?? "Int32Array";
  return { arrayType, length: values.length, text: new TextDecoder().decode(bytes.subarray(0, size)) };
}
