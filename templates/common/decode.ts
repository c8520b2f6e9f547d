/** Unpacks a table. The text holds base-32 numbers: an even one steps to the next value, an odd one repeats the step. */
export function yydecode<Table extends { [index: number]: number; buffer: unknown }>(
  table: Table,
  text: string,
): Table {
  for (let at = 0, size = 0, value = 0, step = 0, number = 0, shift = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at);
    number |= (digit < 94 ? digit - 40 : digit - 94) << shift;
    shift += 5;
    if (digit >= 94) continue;
    let count = 1;
    if (number & 1) count = number >> 1;
    else step = number & 2 ? ~(number >> 2) : number >> 2;
    while (count-- > 0) table[size++] = value += step;
    number = shift = 0;
  }
  // Asking for its buffer makes V8 give even a small array a fixed address, which optimised code reads in one step.
  void table.buffer;
  return table;
}
