/** Table n holds the CRC of each byte followed by n zero bytes. Preloaded, the tables live in flash. */
function table(zeros: number): readonly number[] {
  return Object.freeze(
    Array.from({ length: 256 }, (_, byte) => {
      let crc = byte;
      for (let bit = 0; bit < 8 * (zeros + 1); bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
      return crc | 0;
    }),
  );
}

const T0 = table(0);
const T1 = table(1);
const T2 = table(2);
const T3 = table(3);

/** The CRC-32, as in zlib and PNG, of the bytes before `end`, as a signed word. Four bytes a step halves its cost on an interpreter. */
export function crc32(view: DataView, end: number): number {
  let crc = -1;
  let index = 0;
  while (index + 4 <= end) {
    crc ^= view.getInt32(index, true);
    index += 4;
    crc = T3[crc & 255] ^ T2[(crc >> 8) & 255] ^ T1[(crc >> 16) & 255] ^ T0[crc >>> 24];
  }
  while (index < end) crc = T0[(crc ^ view.getUint8(index++)) & 255] ^ (crc >>> 8);
  return ~crc;
}
