// Keeps the reader's place while the page loads. The browser cannot do that alone: it scrolls at once, and the
// explorer's answers and charts, which come later, then push everything below them down.
import { element } from './dom.ts';

interface Place {
  /** An element near the top of the window, and its distance from there in pixels. */
  id: string;
  top: number;
}

const KEY = 'place';

/** Once the reader does one of these, the place is theirs to choose. */
const GESTURES = ['wheel', 'touchstart', 'pointerdown', 'keydown'];

function presentPlace(): Place | undefined {
  let nearest: Place | undefined;
  for (const landmark of document.querySelectorAll('main :is(section, figure, tr, .card, .chart)[id]')) {
    const { top, height } = landmark.getBoundingClientRect();
    if (height > 0 && Math.abs(top) < Math.abs(nearest?.top ?? scrollY)) nearest = { id: landmark.id, top };
  }
  return nearest;
}

/** A browser may be set to refuse storage. The page then works without it. */
function inStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** Where the reader was before a reload or Back, or else the part that the address names. */
function wantedPlace(): Place | undefined {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (navigation.type === 'navigate') {
    const id = location.hash.slice(1);
    return id ? { id, top: 0 } : undefined;
  }
  const text = inStorage((storage) => storage.getItem(KEY));
  const saved = JSON.parse(text ?? '{}') as { href?: string; place?: Place };
  return saved.href === location.href ? saved.place : undefined;
}

/** Holds the place until `filled` has resolved, and saves it when the page is left. */
export function keepPlace(filled: Promise<unknown>): void {
  let held = wantedPlace();
  const restore = (): void => {
    const landmark = held && document.getElementById(held.id);
    if (held && landmark) scrollBy(0, landmark.getBoundingClientRect().top - held.top);
  };
  const growth = new ResizeObserver(restore);
  const release = (): void => {
    held = undefined;
    growth.disconnect();
  };
  growth.observe(element('explorer'));
  for (const gesture of GESTURES) addEventListener(gesture, release, { once: true, passive: true });
  const loaded = new Promise((resolve) => addEventListener('load', resolve));
  void Promise.all([filled, loaded]).then(restore).then(release);

  addEventListener('pagehide', () => {
    const saved = JSON.stringify({ href: location.href, place: held ?? presentPlace() });
    inStorage((storage) => storage.setItem(KEY, saved));
  });
}
