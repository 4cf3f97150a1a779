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
