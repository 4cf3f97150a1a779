export interface Preferences {
  autoLockMinutes?: number;
  theme?: 'system' | 'light' | 'dark';
}

export const AUTO_LOCK_CHOICES = [1, 5, 15, 30, 60, 240];
const DEFAULT_AUTO_LOCK = 30;

/** Whatever is stored, the wallet locks within the longest choice. */
export function autoLockMinutes(preferences: Preferences): number {
  return (
    AUTO_LOCK_CHOICES.find((minutes) => minutes === preferences.autoLockMinutes) ??
    DEFAULT_AUTO_LOCK
  );
}
