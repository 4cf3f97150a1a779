import type { VNode } from 'preact';

/** In the SVG's own units, which are stretched to its box. */
const SIZE = 100;
/** Fewer readings than this do not fill the width. */
const MIN_SLOTS = 12;

interface Props {
  label: string;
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
  const range = last === undefined ? 'no readings' : `from ${format(least)} to ${format(most)}`;
  return (
    <figure class="plot" data-testid="plot" data-label={label}>
      <figcaption>
        <span class="hint">{label}</span>{' '}
        <span class="strong" data-testid="plot-value">
          {latest ?? (last === undefined ? 'No reading' : format(last))}
        </span>
      </figcaption>
      <svg viewBox={`0 0 ${SIZE} ${SIZE}`} preserveAspectRatio="none" role="img">
        <title>{`${label}, ${range}`}</title>
        <path d={path.join('')} />
        {last !== undefined && (
          <path class="dot" d={`M${pointAt(last, values.lastIndexOf(last))}h0`} />
        )}
      </svg>
    </figure>
  );
}
