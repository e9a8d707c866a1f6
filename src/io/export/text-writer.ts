import { utf8 } from './bytes.ts';

const [MINUS, POINT, ZERO] = utf8('-.0');
const LOWEST_POWER = -60;
const POWERS_OF_TEN = Float64Array.from({ length: 121 }, (_, index) => Number(`1e${index + LOWEST_POWER}`));
const tenTo = (power: number): number => POWERS_OF_TEN[power - LOWEST_POWER];
const LONGEST_NUMBER = 24;

function digitCount(value: number): number {
  let count = 1;
  while (value >= tenTo(count)) count++;
  return count;
}

/** Builds a text file of many numbers with no string for each. */
export class TextWriter {
  private buffer = new Uint8Array(1 << 16);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  text(text: string): this {
    this.reserve(3 * text.length);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) {
        const rest = utf8(text.slice(index));
        this.buffer.set(rest, this.length);
        this.length += rest.length;
        break;
      }
      this.buffer[this.length++] = code;
    }
    return this;
  }

  /** An integer from 0 to 2^32 - 1. */
  integer(value: number): this {
    this.reserve(LONGEST_NUMBER);
    this.digits(value, digitCount(value), 0);
    return this;
  }

  /** A 32-bit float, in at most nine digits, which read back to the same value. */
  float(value: number): this {
    const size = Math.abs(Math.fround(value));
    if (size === 0) return this.text('0');
    if (Number.isNaN(value)) return this.text('nan');
    this.reserve(LONGEST_NUMBER);
    if (value < 0) this.buffer[this.length++] = MINUS;
    if (size === Infinity) return this.text('inf');

    let decimals = 6 - Math.floor(Math.log10(size));
    while (Math.fround(Math.round(size * tenTo(decimals)) / tenTo(decimals)) !== size) decimals++;
    let mantissa = Math.round(size * tenTo(decimals)) >>> 0;
    for (; mantissa % 10 === 0; decimals--) mantissa = (mantissa / 10) >>> 0;

    const count = digitCount(mantissa);
    const exponent = count - 1 - decimals;
    if (exponent < -4 || exponent > 8) {
      this.digits(mantissa, count, count - 1);
      return this.text(exponent < 0 ? 'e-' : 'e').integer(Math.abs(exponent));
    }
    if (decimals <= 0) return this.integer(mantissa * tenTo(-decimals));
    this.digits(mantissa, Math.max(count, decimals + 1), decimals);
    return this;
  }

  /** The last `count` digits of `value`, of which `decimals` follow a point. */
  private digits(value: number, count: number, decimals: number): void {
    const { buffer } = this;
    this.length += decimals > 0 ? count + 1 : count;
    for (let done = 0, at = this.length, rest = value >>> 0; done < count; done++) {
      if (done === decimals && done > 0) buffer[--at] = POINT;
      const tens = (rest / 10) >>> 0;
      buffer[--at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.buffer = larger;
  }
}
