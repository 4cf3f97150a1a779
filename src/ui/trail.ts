// Where this page has been, so that Back leads to a screen as it was left.
import type { Network } from '../model/network.ts';
import { currentRoute } from './route.ts';

/** By path: the network that its route last named. */
const shownOn = new Map<string, string | null>();
let networks: Network[] = [];
let here: { path: string; hash: string } | undefined;
let before: typeof here;

/** Called as a screen is drawn. */
export function noteVisit(known: Network[]): void {
  const { path, query } = currentRoute();
  if (here?.path !== path) before = here;
  here = { path, hash: location.hash };
  shownOn.set(path, query.get('network'));
  networks = known;
}

/** The route, on the network that it showed. Home goes on with the one that is in view. */
export function backTo(route: string): string {
  if (route.includes('?')) return route;
  const path = route.slice(1);
  const id = (path === '/' && currentRoute().query.get('network')) || shownOn.get(path);
  return networks.some((network) => network.id === id) ? `${route}?network=${id}` : route;
}

/** The route that led here, if it is one of these paths. */
export function cameFrom(...paths: string[]): string | undefined {
  return before && paths.includes(before.path) ? before.hash : undefined;
}

/** The path that this page was opened at. */
export const firstPath = (): string => shownOn.keys().next().value ?? '';
