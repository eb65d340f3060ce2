// The container of a TrueType font: a directory of tables, with the checksums that the OpenType specification asks for.

export type Table = [tag: string, bytes: Uint8Array];

export const u16 = (...values: number[]): number[] =>
  values.flatMap((value) => [(value >> 8) & 255, value & 255]);
export const u32 = (...values: number[]): number[] => values.flatMap((value) => u16(value >>> 16, value));

/** A count, and the searchRange, entrySelector and rangeShift for a binary search in as many records of a size. */
export function searchable(count: number, size: number): number[] {
  const log = 31 - Math.clz32(count);
  return u16(count, size << log, log, size * count - (size << log));
}

const [HEADER_LENGTH, RECORD_LENGTH] = [12, 16];
/** The 32-bit words of a font must add up to this. `checksumAdjustment`, in the table `head`, makes them. */
const FONT_SUM = 0xb1b0afba;
const ADJUSTMENT_OFFSET = 8;

const checksum = (bytes: Uint8Array): number =>
  bytes.reduce((sum, byte, i) => (sum + (byte << (24 - 8 * (i % 4)))) | 0, 0);

export function fontFile(tables: Table[]): Buffer {
  const directory = [...u32(0x10000), ...searchable(tables.length, RECORD_LENGTH)];
  let [offset, adjustment] = [HEADER_LENGTH + RECORD_LENGTH * tables.length, 0];
  const bodies = tables
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([tag, bytes]) => {
      const body = Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
      if (tag === 'head') {
        adjustment = offset + ADJUSTMENT_OFFSET;
        body.writeInt32BE(0, ADJUSTMENT_OFFSET);
      }
      directory.push(...Buffer.from(tag), ...u32(checksum(body), offset, bytes.length));
      offset += body.length;
      return body;
    });
  const font = Buffer.concat([Buffer.from(directory), ...bodies]);
  font.writeInt32BE((FONT_SUM - checksum(font)) | 0, adjustment);
  return font;
}

export function tablesOf(bytes: Uint8Array): Table[] {
  const font = Buffer.from(bytes);
  return Array.from({ length: font.readUInt16BE(4) }, (_, table) => {
    const record = HEADER_LENGTH + RECORD_LENGTH * table;
    const [offset, length] = [font.readUInt32BE(record + 8), font.readUInt32BE(record + 12)];
    return [font.toString('latin1', record, record + 4), font.subarray(offset, offset + length)];
  });
}
