// The page's entry. It keeps to old syntax, so that an old browser can still be told what it lacks.

/** The least module that has a SIMD instruction. */
const SIMD = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15,
  253, 98, 11,
];

const NEEDS = {
  'WebAssembly with SIMD':
    typeof WebAssembly === 'object' && WebAssembly.validate(new Uint8Array(SIMD)),
  'web workers': typeof Worker === 'function',
  'the JavaScript of 2023':
    'toSorted' in Array.prototype && 'reset' in CanvasRenderingContext2D.prototype,
  'the CSS of 2023': CSS.supports('selector(:has(&))'),
};

/** @param {string} text */
function refuse(text) {
  const status = document.getElementById('status');
  if (!status) return;
  status.dataset.state = 'error';
  status.textContent = text;
}

const lacks = Object.entries(NEEDS).flatMap(([name, isThere]) => (isThere ? [] : [name]));
if (lacks.length > 0) {
  refuse(
    `This browser lacks ${lacks.join(' and ')}, which Narrows needs. Use a current Firefox, Chrome, Edge or Safari.`,
  );
} else {
  import('./main.js').catch((error) =>
    refuse(`Narrows could not start (${error.message}). Check your connection, and reload.`),
  );
}

export {};
