// The built-in examples. The page opens on the first.

import index from '../examples/index.json';

export const examples = /** @type {import('./types.js').Example[]} */ (index);
