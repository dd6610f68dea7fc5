/** The ADXRS450's 32-bit frames, as WPILib 2023.4.3 and Linux's IIO driver (adxrs450.c) use them. */

export const DATA_REQUEST = 0x20000000;
/** A data request with CHK set, which makes the chip raise every fault flag. */
export const SELF_TEST_REQUEST = 0x20000003;

export const Register = Object.freeze({
  temperature: 0x02,
  fault: 0x0a,
  partId: 0x0c,
  serialHigh: 0x0e,
  serialLow: 0x10,
});

export const PART_ID = 0x52;
export const COUNTS_PER_DEGREE_PER_SECOND = 80;
export const FAULT_BITS = 0x0fff;

/** The frame type, the status and the three gravest fault flags, and their value in a good data reply. */
export const DATA_MASK = 0xec00000e | 0;
export const VALID_DATA = 0x04000000;

export function hasOddParity(word: number): boolean {
  word ^= word >>> 16;
  word ^= word >>> 8;
  // Bit n of this constant is the parity of n.
  return ((0x6996 >>> ((word ^ (word >>> 4)) & 15)) & 1) === 1;
}

export function readRequest(register: number): number {
  const word = 0x80000000 | (register << 17);
  return hasOddParity(word) ? word : word | 1;
}

/** The value in the reply to a register read, or `undefined` if the reply is damaged or of another kind. */
export function registerValue(reply: number): number | undefined {
  return reply >>> 29 === 0b010 && hasOddParity(reply) ? (reply >>> 5) & 0xffff : undefined;
}

export function isSelfTestReply(reply: number): boolean {
  return ((reply >>> 26) & 3) === 2 && (reply & 0xfe) === 0xfe && hasOddParity(reply);
}

export function celsius(register: number): number {
  return 45 + ((register << 16) >> 22) / 5;
}
