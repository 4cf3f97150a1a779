// Quai's SDK, which sites verify with, takes no `EIP712Domain` and no `primaryType`: it works both
// out from the rest. So does Pelagus, whatever a site declared, and our signatures must agree.
import { invalid } from '../../model/errors.ts';
import { readJson, readList, readObject, readString } from '../../model/fields.ts';
import { baseType, DOMAIN, readTypedData, type TypedData } from '../evm/index.ts';

const DOMAIN_FIELDS = ['name', 'version', 'chainId', 'verifyingContract', 'salt'];

function readMemberType(value: unknown, field: string): string {
  return baseType(readString(readObject(value, field).type, `${field}.type`));
}

/** The struct that no other refers to, if there is just one. */
function rootOf(types: Record<string, unknown>): string | undefined {
  const referred = new Set(
    Object.entries(types).flatMap(([name, members]) =>
      readList(members, `types.${name.slice(0, 64)}`, readMemberType),
    ),
  );
  const roots = Object.keys(types).filter((name) => !referred.has(name));
  return roots.length === 1 ? roots[0] : undefined;
}

export function readQuaiTypedData(value: unknown, chainId: bigint): TypedData {
  const parsed = typeof value === 'string' ? readJson(value, 'typed data') : value;
  const data = readObject(parsed, 'typed data');
  const { [DOMAIN]: _declared, ...types } = readObject(data.types, 'types');
  const unknown = Object.keys(readObject(data.domain ?? {}, 'domain')).find(
    (name) => !DOMAIN_FIELDS.includes(name),
  );
  if (unknown !== undefined)
    throw invalid('domain', `EIP-712 has no field named ${unknown.slice(0, 64)}`);
  const primaryType = rootOf(types) ?? data.primaryType;
  return readTypedData({ ...data, types, primaryType }, 4, chainId);
}
