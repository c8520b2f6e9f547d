import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { encodeTable } from "../../src/tables/encode.js";
import { packRows } from "../../src/tables/pack-rows.js";
import { yydecode } from "../../templates/common/decode.js";

const ARRAYS = { Uint8Array, Int8Array, Uint16Array, Int16Array, Int32Array };

test("tables survive encoding, in an array that can hold them", () => {
  const values = fc.array(
    fc.oneof(
      fc.integer({ min: -2, max: 2 }),
      fc.integer({ min: -200, max: 300 }),
      fc.integer({ min: -(2 ** 27), max: 2 ** 27 }),
    ),
  );
  fc.assert(
    fc.property(values, (table) => {
      const { arrayType, length, text } = encodeTable(table);
      expect(text).toMatch(/^[(-G^-}]*$/);
      expect([...yydecode(new ARRAYS[arrayType](length), text)]).toEqual(table);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  [[0, 255], "Uint8Array"],
  [[-1, 127], "Int8Array"],
  [[256], "Uint16Array"],
  [[-1, 128], "Int16Array"],
  [[-1, 32768], "Int32Array"],
])("%j fits %s", (values, arrayType) => expect(encodeTable(values).arrayType).toBe(arrayType));

test("packed rows answer every look-up as the rows do", () => {
  const WIDTH = 70;
  const row = fc.uniqueArray(fc.nat(WIDTH - 1), { maxLength: 30 }).map((columns) => columns.toSorted((a, b) => a - b));
  fc.assert(
    fc.property(fc.array(row, { maxLength: 40, size: "max" }), (lists) => {
      const rows = lists.map((columns, index) => ({ columns, values: columns.map((column) => index * 100 + column) }));
      const { start, check, entry } = packRows(rows, WIDTH);
      const all = [...Array(WIDTH).keys()];
      const found = rows.map((_, index) =>
        all.filter((column) => check[start[index] + column] === column).map((column) => entry[start[index] + column]),
      );
      expect(found).toEqual(rows.map(({ values }) => values));
    }),
    { seed: 1, numRuns: 100 },
  );
});
