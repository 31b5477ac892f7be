import { describe, expect, it } from "vitest";
import { decode, encode } from "../../src/0-base/encoding.js";

const text = "// é 日本 💀\r\nrun();";

describe("encodings", () => {
  it.each([
    ["utf-8", Buffer.from(text)],
    ["utf-8-bom", Buffer.from(`\ufeff${text}`)],
    ["utf-16le", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["utf-16be", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ] as const)("reads and writes %s", (encoding, bytes) => {
    expect(decode(bytes)).toEqual({ text, encoding });
    expect(encode(text, encoding)).toEqual(bytes);
  });

  it("keeps a legacy byte through an edit, and still decodes the UTF-8 around it", () => {
    const withBody = (body: string) =>
      Buffer.concat([Buffer.from("// caf\xe9 ", "latin1"), Buffer.from(`💀\n${body}`)]);
    const decoded = decode(withBody("old();"));
    expect(decoded.text).toContain("💀");
    expect(encode(decoded.text.replace("old", "café"), decoded.encoding)).toEqual(withBody("café();"));
  });

  it("gives back every short run of awkward bytes", () => {
    const awkward = [0x00, 0x41, 0x80, 0xa0, 0xb2, 0xbb, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff];
    const extend = (runs: number[][]) => runs.flatMap((run) => awkward.map((byte) => [...run, byte]));
    const damaged = extend(extend(extend(extend([[]])))).filter((run) => {
      const decoded = decode(Buffer.from(run));
      return !encode(decoded.text, decoded.encoding).equals(Buffer.from(run));
    });
    expect(damaged).toEqual([]);
  });

  it("refuses UTF-16 that ends in half a character", () => {
    expect(() => decode(Buffer.of(0xff, 0xfe, 0x41))).toThrow("half a character");
  });
});
