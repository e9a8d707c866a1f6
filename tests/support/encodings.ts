const utf16 = (text) => Buffer.from(text, 'utf16le');

/** A text's bytes, as editors and Windows' shells save it. */
export function encodingsOf(text) {
  const windows = text.replaceAll('\n', '\r\n');
  return {
    'a byte-order mark': Buffer.from(`\uFEFF${text}`),
    CRLF: Buffer.from(windows),
    'UTF-16 LE': utf16(`\uFEFF${windows}`),
    'UTF-16 BE': utf16(`\uFEFF${text}`).swap16(),
    'UTF-16 with no mark': utf16(text),
  };
}
