import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { visible } from '../../../src/model/visible.ts';

describe('visible text', () => {
  test('holds no control or direction character', async () => {
    await fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        (text) => !/[\p{Cc}\p{Cf}\p{Bidi_Control}]/u.test(visible(text)),
      ),
    );
    expect(visible('a\u202eb\u{e0041}\n')).toBe('a⟨U+202E⟩b⟨U+E0041⟩⟨U+000A⟩');
  });

  test('leaves ordinary writing alone', () => {
    const text = 'Hello\r\n\t签名 שלום é ❤️';
    expect(visible(text, { multiline: true })).toBe(text);
  });
});

test.each(['👨‍👩‍👧', '🏳️‍🌈', '👩🏽‍💻', '1️⃣', 'می\u200cخواهم', 'क्\u200dष'])(
  'a joiner in %s hides nothing',
  (text) => {
    expect(visible(text)).toBe(text);
  },
);

test.each(['1\u200c0', '۱\u200c۰', 'a\u200db', 'می\u200c\u200cخ', '👨\u200d', 'م\u200ca'])(
  'a joiner in %j is written out',
  (text) => {
    expect(visible(text)).toMatch(/⟨U\+200[CD]⟩/);
  },
);
