import type { VNode } from 'preact';
import { englishOf } from '../../words.ts';
import type { Label } from './words.ts';
import { t } from './words.ts';

/** In the SVG's own units, which are stretched to its box. */
const SIZE = 100;
/** Fewer readings than this do not fill the width. */
const MIN_SLOTS = 12;

interface Props {
  label: Label;
  /** Oldest first, with a gap for each reading that had none. */
  values: (number | undefined)[];
  /** Writes a value whole, with its unit. */
  format(value: number): string;
  /** The latest value, where a number cannot hold all its digits. */
  latest?: string;
  /** For a figure such as the head, whose growth would not show on a scale from 0. */
  isRelative?: boolean;
}

/** A small line plot, with its latest value beside it as text. */
export function Plot({ label, values, format, latest, isRelative }: Props): VNode {
  const known = values.filter((value) => value !== undefined);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const floor = isRelative ? least : Math.min(0, least);
  const step = SIZE / (Math.max(values.length, MIN_SLOTS) - 1);
  const pointAt = (value: number, at: number): string => {
    const height = most > floor ? (value - floor) / (most - floor) : 0;
    return `${(SIZE - (values.length - 1 - at) * step).toFixed(1)} ${(SIZE * (1 - height)).toFixed(1)}`;
  };
  // Each stretch starts with a line of no length, so that a lone reading shows as a dot.
  const path = values.map((value, at) => {
    if (value === undefined) return '';
    return values[at - 1] === undefined ? `M${pointAt(value, at)}h0` : `L${pointAt(value, at)}`;
  });
  const last = known.at(-1);
  const name = t(label);
  const title =
    last === undefined
      ? t('diagnostics.plotEmpty', { name })
      : t('diagnostics.plotRange', { name, least: format(least), most: format(most) });
  return (
    <figure class="plot" data-testid="plot" data-label={englishOf({ key: label })}>
      <figcaption>
        <span class="hint">{name}</span>{' '}
        <span class="strong" data-testid="plot-value">
          {latest ?? (last === undefined ? t('diagnostics.noReading') : format(last))}
        </span>
      </figcaption>
      <svg viewBox={`0 0 ${SIZE} ${SIZE}`} preserveAspectRatio="none" role="img">
        <title>{title}</title>
        <path d={path.join('')} />
        {last !== undefined && (
          <path class="dot" d={`M${pointAt(last, values.lastIndexOf(last))}h0`} />
        )}
      </svg>
    </figure>
  );
}
