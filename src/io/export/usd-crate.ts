// USD's binary "crate" format, version 0.8.0, for a layer of one prim.
import { joinBytes, utf8 } from './bytes.ts';

const TYPES = {
  int: 3,
  uint: 4,
  int64: 5,
  float: 8,
  double: 9,
  token: 11,
  float3: 24,
  tokenList: 41,
  specifier: 42,
  variability: 44,
  timeSamples: 46,
  doubleList: 48,
};
export type ElementType = 'int' | 'uint' | 'int64' | 'float' | 'float3';

const IS_ARRAY = 1n << 63n;
const IS_INLINE = 1n << 62n;
const SPEC_TYPES = { attribute: 1, prim: 6, root: 7 };
const HEADER_BYTES = 88;
/** In the tree of paths: what follows an entry. */
const JUMPS = { sibling: 0, child: -1, nothing: -2 };

/** A value's type, and either the value itself or its place in the file. */
export type Value = bigint;
export type Fields = Record<string, Value>;

const sizes = (...values: number[]): BigUint64Array => BigUint64Array.from(values, BigInt);
const valueOfType = (type: keyof typeof TYPES, payload: number): Value =>
  (BigInt(TYPES[type]) << 48n) | BigInt(payload);

/** The tables must be LZ4. They are tiny, so this is its size and then one run of literal bytes. */
function lz4(view: ArrayBufferView): Uint8Array {
  const beyond = view.byteLength - 15;
  const length =
    beyond < 0 ? [view.byteLength << 4] : [0xf0, ...Array(Math.floor(beyond / 255)).fill(255), beyond % 255];
  const oneChunk = 0;
  return joinBytes([sizes(1 + length.length + view.byteLength), Uint8Array.of(oneChunk, ...length), view]);
}

/** Integers are stored as differences, after the commonest difference and two bits each for their widths: here all 32. */
function integers(values: readonly number[]): Uint8Array {
  const widths = new Uint8Array(Math.ceil(values.length / 4)).fill(0xff);
  const differences = Int32Array.from(values, (value, index) => value - (values[index - 1] ?? 0));
  return lz4(joinBytes([Int32Array.of(0), widths, differences]));
}

export class Crate {
  // A property's name is stored as a negated index, so it cannot be the first token.
  private readonly tokens = [''];
  private readonly parts: ArrayBufferView[] = [];
  private length = HEADER_BYTES;

  inline(type: 'int' | 'specifier' | 'variability' | 'token', value: number): Value {
    return valueOfType(type, value) | IS_INLINE;
  }

  token(text: string): Value {
    return this.inline('token', this.tokenIndex(text));
  }

  double(value: number): Value {
    return valueOfType('double', this.append(Float64Array.of(value)));
  }

  array(type: ElementType, count: number, values: ArrayBufferView): Value {
    return valueOfType(type, count === 0 ? 0 : this.append(sizes(count), values)) | IS_ARRAY;
  }

  timeSample(time: number, value: Value): Value {
    const times = valueOfType('doubleList', this.append(sizes(1), Float64Array.of(time)));
    // Each 8 is the distance to what follows it: first the times, then the count of values.
    return valueOfType('timeSamples', this.append(BigUint64Array.of(8n, times, 8n, 1n, value)));
  }

  finish(layer: Fields, name: string, prim: Fields, attributes: ReadonlyMap<string, Fields>): Uint8Array {
    const properties = [...attributes.keys()];
    const specs = [
      { ...layer, primChildren: this.tokenList([name]) },
      { ...prim, properties: this.tokenList(properties) },
      ...attributes.values(),
    ];
    const fields: { name: number; value: Value }[] = [];
    const fieldSets: number[] = [];
    const setOfSpec = specs.map((spec) => {
      const start = fieldSets.length;
      for (const [key, value] of Object.entries(spec))
        fieldSets.push(fields.push({ name: this.tokenIndex(key), value }) - 1);
      fieldSets.push(-1);
      return start;
    });
    const paths = integers(specs.map((_, index) => index));
    const elements = [0, this.tokenIndex(name), ...properties.map((property) => -this.tokenIndex(property))];
    const jumps = [JUMPS.child, JUMPS.child, ...properties.slice(1).map(() => JUMPS.sibling), JUMPS.nothing];
    const specTypes = [SPEC_TYPES.root, SPEC_TYPES.prim, ...properties.map(() => SPEC_TYPES.attribute)];
    const tokens = utf8(`${this.tokens.join('\0')}\0`);
    return this.withSections({
      TOKENS: [sizes(this.tokens.length, tokens.length), lz4(tokens)],
      STRINGS: [sizes(0)],
      FIELDS: [
        sizes(fields.length),
        integers(fields.map((field) => field.name)),
        lz4(BigUint64Array.from(fields, (field) => field.value)),
      ],
      FIELDSETS: [sizes(fieldSets.length), integers(fieldSets)],
      PATHS: [sizes(specs.length, specs.length), paths, integers(elements), integers(jumps)],
      SPECS: [sizes(specs.length), paths, integers(setOfSpec), integers(specTypes)],
    });
  }

  private withSections(sections: Record<string, ArrayBufferView[]>): Uint8Array {
    const contents = Object.entries(sections).map(([name, parts]) => {
      const start = this.append(...parts);
      return joinBytes([name.padEnd(16, '\0'), sizes(start, this.length - start)]);
    });
    const contentsAt = this.append(sizes(contents.length), ...contents);
    const version = Uint8Array.of(0, 8, 0, 0, 0, 0, 0, 0);
    return joinBytes(['PXR-USDC', version, sizes(contentsAt), new Uint8Array(HEADER_BYTES - 24), ...this.parts]);
  }

  private tokenIndex(text: string): number {
    const index = this.tokens.indexOf(text);
    return index >= 0 ? index : this.tokens.push(text) - 1;
  }

  private tokenList(texts: readonly string[]): Value {
    const indices = Uint32Array.from(texts, (text) => this.tokenIndex(text));
    return valueOfType('tokenList', this.append(sizes(texts.length), indices));
  }

  /** Gives the place of the first part, which is aligned so that readers can map arrays in place. */
  private append(...parts: ArrayBufferView[]): number {
    const padding = new Uint8Array((8 - (this.length % 8)) % 8);
    const start = this.length + padding.length;
    this.parts.push(padding, ...parts);
    this.length = parts.reduce((sum, part) => sum + part.byteLength, start);
    return start;
  }
}
