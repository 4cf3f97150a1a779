import { invalid } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';

/** Some methods take one object by name, which sites send bare or in a list. */
export function readParams(params: unknown): unknown[] {
  if (params === undefined || params === null) return [];
  if (Array.isArray(params)) return params;
  if (isObject(params)) return [params];
  throw invalid('params', 'expected an array or an object');
}
