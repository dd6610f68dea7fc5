// Node and XS round these functions differently. One last digit changes the length of a JSON reply, and with it the
// number of serial writes, so their results go on the tape too. Import this before the product.
const INEXACT =
  `acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow random
  sin sinh tan tanh`.split(/\s+/);

let listener;

for (const name of INEXACT) {
  const real = Math[name];
  Math[name] = (...args) => {
    const value = real(...args);
    listener?.(name, value);
    return value;
  };
}

/** Tells `next` of the calls that promise jobs make, from now until the event loop's next turn. */
export function listenToPromiseJobs(next) {
  queueMicrotask(() => (listener = next));
  setImmediate(() => (listener = undefined));
}

/** Tells `next`, if there is one, the name and result of each such call that `action` makes. */
export function listenToMath(next, action) {
  const previous = listener;
  listener = next;
  try {
    return action();
  } finally {
    listener = previous;
  }
}
