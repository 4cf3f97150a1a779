import { expect, test } from 'vitest';
import { CodedError, toErrorData } from '../../../src/model/errors.ts';

test("a library's error message does not get out", () => {
  expect(toErrorData(new TypeError('bad key ac0974be')).message).not.toContain('ac0974be');
  expect(toErrorData(new CodedError(3, 'reverted', '0x01'))).toEqual({
    code: 3,
    message: 'reverted',
    data: '0x01',
  });
});
