// Typed data as protocols declare it.
import { TypedDataEncoder, ZeroAddress } from 'ethers';
import { expect } from 'vitest';
import { ALICE } from '../nodes/anvil.ts';

/** JSON for a request, from the type string that the protocol's own source hashes. */
export function typedData(declaration: string, message: object, verifyingContract: string) {
  const structs = [...declaration.matchAll(/(\w+)\(([^)]*)\)/g)].map(([, name, members]) => [
    name,
    members
      .split(',')
      .map((member) => ({ type: member.split(' ')[0], name: member.split(' ')[1] })),
  ]);
  const types = Object.fromEntries(structs);
  const [[primaryType]] = structs;
  expect(TypedDataEncoder.from(types).encodeType(primaryType)).toBe(declaration);
  return JSON.stringify(
    { types, primaryType, domain: { verifyingContract }, message },
    (_key, value) => (typeof value === 'bigint' ? `${value}` : value),
  );
}

const ITEM =
  'uint8 itemType,address token,uint256 identifierOrCriteria,uint256 startAmount,uint256 endAmount';
export const SEAPORT_PARTS = [
  `ConsiderationItem(${ITEM},address recipient)OfferItem(${ITEM})`,
  'OrderComponents(address offerer,address zone,OfferItem[] offer,ConsiderationItem[] consideration,uint8 orderType,uint256 startTime,uint256 endTime,bytes32 zoneHash,uint256 salt,bytes32 conduitKey,uint256 counter)',
];
export const SEAPORT_ORDER = SEAPORT_PARTS[1] + SEAPORT_PARTS[0];

export const nftItem = (token: string) => ({
  ...{ itemType: 2, token, identifierOrCriteria: 7 },
  ...{ startAmount: 1, endAmount: 1 },
});

export const pay = (recipient: string, startAmount: unknown, endAmount = startAmount) => ({
  ...{ itemType: 0, token: ZeroAddress, identifierOrCriteria: 0 },
  ...{ startAmount, endAmount, recipient },
});

/** Alice's, until the year 2100. */
export const orderOf = (offer: object[], consideration: object[]) => ({
  ...{ offerer: ALICE, zone: ZeroAddress, offer, consideration, orderType: 0, startTime: 0 },
  ...{ endTime: 4102444800, zoneHash: '0x00', salt: 1, conduitKey: '0x00', counter: 0 },
});
