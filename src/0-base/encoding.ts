import { isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

export interface DecodedText {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
}

const byteOrderMarks: Record<Encoding, Buffer> = {
  "utf-8": Buffer.of(),
  "utf-8-bom": Buffer.of(0xef, 0xbb, 0xbf),
  "utf-16le": Buffer.of(0xff, 0xfe),
  "utf-16be": Buffer.of(0xfe, 0xff),
};

// A byte that is not UTF-8 travels as a lone surrogate, which valid UTF-8 can never decode to.
const STRAY_BYTE_BASE = 0xdc00;
const strayByte = /([\udc80-\udcff])/u;

/** Decodes so that `encode` gives back the very same bytes. */
export function decode(bytes: Buffer): DecodedText {
  const marked = (["utf-8-bom", "utf-16le", "utf-16be"] as const).find((name) =>
    byteOrderMarks[name].every((byte, index) => bytes[index] === byte),
  );
  const encoding = marked ?? "utf-8";
  const body = bytes.subarray(byteOrderMarks[encoding].length);
  if (encoding === "utf-8" || encoding === "utf-8-bom") return { text: decodeUtf8(body), encoding };
  if (body.length % 2 !== 0) throw new Error("it is marked as UTF-16 but ends in half a character");
  const littleEndian = encoding === "utf-16be" ? Buffer.from(body).swap16() : body;
  return { text: littleEndian.toString("utf16le"), encoding };
}

export function encode(text: string, encoding: Encoding): Buffer {
  const body = encoding === "utf-8" || encoding === "utf-8-bom" ? encodeUtf8(text) : Buffer.from(text, "utf16le");
  return Buffer.concat([byteOrderMarks[encoding], encoding === "utf-16be" ? body.swap16() : body]);
}

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  let text = "";
  let validFrom = 0;
  for (let offset = 0; offset < bytes.length;) {
    const lead = bytes.readUInt8(offset);
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length === 1 || isUtf8(bytes.subarray(offset, offset + length))) {
      offset += length;
    } else {
      text += bytes.toString("utf8", validFrom, offset) + String.fromCharCode(STRAY_BYTE_BASE + lead);
      validFrom = ++offset;
    }
  }
  return text + bytes.toString("utf8", validFrom);
}

function encodeUtf8(text: string): Buffer {
  // Splitting on a capturing group puts the stray bytes at the odd indexes.
  const pieces = text
    .split(strayByte)
    .map((piece, index) => (index % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - STRAY_BYTE_BASE)));
  return Buffer.concat(pieces);
}
