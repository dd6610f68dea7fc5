// What stands around the engine's JSON: the ASCII of replies, and the limits on requests.
import assert from "node:assert/strict";
import fc from "fast-check";
import { finish } from "#dist/modules/core/job.js";
import { encodeJson } from "#dist/modules/robot/json-bytes.js";
import { parseRequest } from "#dist/modules/robot/link/request-json.js";
import { forAll } from "../../../support/assert.js";

const KEYS = ["a", "b", "id"];
const AWKWARD_TEXT = fc.string({ unit: fc.constantFrom(...'"\\[]{}:, a9'), maxLength: 80 });

function data(text) {
  const scalar = fc.oneof(fc.double(), fc.integer(), fc.boolean(), fc.constantFrom(null, undefined), text);
  const nest = (inner) =>
    fc.oneof(inner, fc.array(inner, { maxLength: 10 }), fc.dictionary(fc.constantFrom(...KEYS), inner));
  return nest(nest(nest(scalar)));
}

const read = (text) => finish(parseRequest(text, KEYS));

describe("the link's JSON", () => {
  it("writes what JSON.stringify does, in ASCII, in however many parts", () => {
    forAll(data(fc.string({ unit: "binary", maxLength: 40 })), fc.nat(3), (value, depth) => {
      const bytes = Buffer.from(finish(encodeJson({ value }, 0, depth))).subarray(0, -4);
      assert.ok(bytes.every((byte) => byte < 0x80));
      assert.deepEqual(JSON.parse(bytes), JSON.parse(JSON.stringify({ value })));
    });
  });

  it("reads what JSON.parse does, however it is spaced and whatever its strings hold", () => {
    forAll(data(AWKWARD_TEXT), fc.constantFrom("", " ", "\t\r\n"), (value, space) => {
      const text = JSON.stringify([value], undefined, space);
      assert.deepEqual(read(text), { value: JSON.parse(text), unknownKey: undefined });
    });
  });

  it("names the first key that it does not know, however it is written", () => {
    assert.equal(read('{"__proto__":{"a":1},"b":[{"c":2}],"id":3}').unknownKey, "__proto__");
    assert.deepEqual(read('{"\\u0069d" : 1}'), { value: { id: 1 }, unknownKey: undefined });
    forAll(AWKWARD_TEXT, AWKWARD_TEXT, (text, key) => {
      const request = `{"a":${JSON.stringify(text)},"b":[{${JSON.stringify(`${key}?`)}\n:0}]}`;
      assert.equal(read(request).unknownKey, `${key}?`);
    });
  });

  it("takes eight levels and a number of 64 characters, and no more", () => {
    const nested = (depth) => `[[],{},${'{"a":'.repeat(depth - 1)}"[[]]]]"${"}".repeat(depth - 1)},[[]]]`;
    assert.equal(read(nested(8)).value.length, 4);
    assert.throws(() => read(nested(9)), /nested 8 deep at most/);
    const long = (length) => `{"a": [1,\n0.${"3".repeat(length - 2)} ]}`;
    assert.equal(read(long(64)).value.a[1], 1 / 3);
    assert.throws(() => read(long(65)), /64 characters at most/);
  });
});
