// The fee of any family's transaction, as a person may change it.

import type { Amount, Unit } from './amount.ts';
import { atField } from './field-error.ts';
import { readTypedAmount } from './typed.ts';
import { type ErrorKey, say, type Words } from './words/say.ts';

export type Speed = 'slow' | 'normal' | 'fast';

/** By field name. Only the family knows what the names mean. */
export type FeeValues = Record<string, bigint>;

/** Why a field may be no lower. */
export type FloorReason = 'network' | 'miners' | 'replacement' | 'gas';

export interface FeeField {
  name: string;
  label: Words;
  unit: Unit;
  /** What the transaction has now. */
  value: bigint;
  floors: { value: bigint; reason: FloorReason }[];
  most: bigint;
  /** A field that this one may not exceed, and what the person reads if it does. */
  notAbove?: { name: string; error: Words<ErrorKey> };
}

export interface FeePreset {
  speed: Speed;
  values: FeeValues;
  /** What it is likely to cost. */
  cost: Amount;
}

export interface FeeOptions {
  presets: FeePreset[];
  fields: FeeField[];
  /** The most coin that the fee takes, at the prices that the check saw. */
  most: bigint;
  /** More to keep back from a whole balance, for a part of the fee that no field caps. */
  headroom?: bigint;
}

export type FeeChoice = { speed: Speed } | { typed: Record<string, string> };

export interface ChosenFee {
  speed: Speed | 'custom';
  values: FeeValues;
}

export function currentValues({ fields }: FeeOptions): FeeValues {
  return Object.fromEntries(fields.map(({ name, value }) => [name, value]));
}

function readField({ name, unit, floors, most }: FeeField, typed: string): bigint {
  const value = readTypedAmount(typed, unit, name);
  const [floor] = floors.toSorted((a, b) => (a.value > b.value ? -1 : 1));
  if (floor && value < floor.value) {
    const least = { ...unit, value: floor.value };
    throw atField(name, say(`error.feeFloor.${floor.reason}`, { least }));
  }
  if (value > most)
    throw atField(name, say('error.feeCeiling', { most: { ...unit, value: most } }));
  return value;
}

export function readFeeChoice(choice: FeeChoice, { presets, fields }: FeeOptions): ChosenFee {
  if ('speed' in choice) {
    const preset = presets.find(({ speed }) => speed === choice.speed);
    if (!preset) throw atField('speed', say('error.speedGone'));
    return { speed: preset.speed, values: preset.values };
  }
  const read = fields.map((field) => ({
    ...field,
    value: readField(field, choice.typed[field.name] ?? ''),
  }));
  for (const { name, value, notAbove } of read) {
    const cap = read.find((other) => other.name === notAbove?.name);
    if (notAbove && cap && value > cap.value) throw atField(name, notAbove.error);
  }
  return { speed: 'custom', values: Object.fromEntries(read.map((f) => [f.name, f.value])) };
}

/** Drops a slow or fast preset that a floor has made the same as the normal one. */
export function distinctPresets(presets: FeePreset[]): FeePreset[] {
  const key = (preset?: FeePreset): string => Object.values(preset?.values ?? {}).join();
  const normal = presets.find(({ speed }) => speed === 'normal');
  return presets.filter((preset) => preset === normal || key(preset) !== key(normal));
}

export function gasLimitField(value: bigint, needed: bigint, most: bigint): FeeField {
  return {
    ...{
      name: 'gas',
      label: say('label.gasLimit'),
      unit: { symbol: 'gas', decimals: 0 },
      value,
      most,
    },
    floors: [{ value: needed, reason: 'gas' }],
  };
}
