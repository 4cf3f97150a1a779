// A document for the screens to draw in: linkedom's, with what it lacks of forms and presses.
// It has no layout or focus: drawing.ts shows it to Chromium for the first.
import * as dom from 'linkedom';

const { CustomEvent, Event, HTMLElement, HTMLInputElement, HTMLOptionElement } = dom;
const define = (type, name, descriptor) => Object.defineProperty(type.prototype, name, descriptor);
const fire = (target, type) => target.dispatchEvent(new Event(type, { bubbles: true }));

// linkedom calls a listener with the event's target as `this`, where preact needs its own element.
const bound = new WeakMap();
for (const name of ['addEventListener', 'removeEventListener']) {
  const method = HTMLElement.prototype[name];
  HTMLElement.prototype[name] = function (type, listener, options) {
    const own = bound.get(this) ?? new Map();
    bound.set(this, own.set(listener, own.get(listener) ?? listener.bind(this)));
    method.call(this, type, own.get(listener), options);
  };
}

define(HTMLInputElement, 'checked', {
  get() {
    return this.hasAttribute('checked');
  },
  set(isChecked) {
    this.toggleAttribute('checked', Boolean(isChecked));
  },
});
define(HTMLOptionElement, 'text', {
  get() {
    return this.textContent;
  },
});
define(dom.HTMLTextAreaElement, 'value', { value: '', writable: true });
define(dom.HTMLSelectElement, 'value', {
  get() {
    const options = [...this.options];
    if (this.chosen === undefined) return options[0]?.value ?? '';
    return options.some(({ value }) => value === this.chosen) ? this.chosen : '';
  },
  set(value) {
    this.chosen = `${value}`;
  },
});

function followWithinPage(link) {
  const { location } = link.ownerDocument;
  const { href } = new URL(link.getAttribute('href'), location.href);
  if (href.split('#')[0] === location.href.split('#')[0]) location.assign(href);
}

HTMLElement.prototype.scrollIntoView = () => {};
HTMLElement.prototype.click = function () {
  if (this.matches(':disabled')) return;
  const isBox = this.matches('[type="checkbox"], [type="radio"]');
  const wasChecked = this.checked;
  if (isBox) this.checked = this.type === 'radio' || !wasChecked;
  if (!this.dispatchEvent(new Event('click', { bubbles: true, cancelable: true }))) return;
  if (isBox && this.checked !== wasChecked)
    for (const type of ['input', 'change']) fire(this, type);
  if (this.matches('form button:not([type="button"])')) fire(this.closest('form'), 'submit');
  if (this.matches('a[href]:not([target])')) followWithinPage(this);
  if (this.matches('summary')) {
    const details = this.parentElement;
    details.open = !details.open;
    details.dispatchEvent(new Event('toggle'));
  }
};

// The pointer's press, which works though a page has replaced `click` to catch a download.
HTMLElement.prototype.press = HTMLElement.prototype.click;

/** `globals` are the realm's. The window is one object with them, as in a browser. */
export function windowGlobals(globals, html = '<!doctype html><html><body></body></html>') {
  const { document, MutationObserver } = dom.parseHTML(html);
  const events = new dom.EventTarget();
  const { location, setTimeout, clearTimeout } = globals;
  function assign(url) {
    const { href, hash } = new URL(url, location.href);
    if (href === location.href) return;
    URL.prototype.__lookupSetter__('hash').call(location, hash);
    setTimeout(() => fire(events, 'hashchange'));
  }
  Object.defineProperties(location, {
    assign: { value: assign },
    replace: { value: assign },
    hash: { get: () => new URL(location.href).hash, set: (hash) => assign(hash) },
  });
  Object.assign(document, { location, hidden: false, visibilityState: 'visible' });
  document.hasFocus = () => true;
  return {
    ...{ window: globals, document, Event, CustomEvent, MutationObserver },
    ...{ DOMParser: dom.DOMParser, HTMLAnchorElement: dom.HTMLAnchorElement },
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    dispatchEvent: events.dispatchEvent.bind(events),
    requestAnimationFrame: (draw) => setTimeout(draw),
    cancelAnimationFrame: clearTimeout,
    CSSStyleSheet: class {
      replaceSync(text) {
        this.text = text;
      }
    },
    /** It reports the first paint at once. */
    PerformanceObserver: class {
      constructor(report) {
        this.observe = () => setTimeout(report, 0, { getEntriesByName: () => [{}] });
      }
      disconnect() {}
    },
    DataTransfer: class {
      files = [];
      items = { add: (file) => this.files.push(file) };
    },
  };
}
