// The three web APIs that the Q# compiler expects and a bare V8 lacks.

let randomState = 1n;

/** Makes all the randomness of the compiler and its simulator repeatable. @param {string} seed A 64-bit integer. */
export function setSeed(seed) {
  randomState = BigInt.asUintN(64, BigInt(seed));
}

Object.assign(globalThis, {
  TextEncoder: class {
    /** @param {string} text */
    encode(text) {
      return Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));
    }
  },
  TextDecoder: class {
    decode(bytes = new Uint8Array()) {
      let binary = "";
      for (let start = 0; start < bytes.length; start += 8192) {
        binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
      }
      return /[\x80-\xff]/.test(binary) ? decodeURIComponent(escape(binary)) : binary;
    }
  },
  crypto: {
    /** @param {Uint8Array} bytes */
    getRandomValues(bytes) {
      for (let i = 0; i < bytes.length; i++) {
        // Knuth's 64-bit linear congruential generator. It only seeds the simulator's own.
        randomState = BigInt.asUintN(64, randomState * 6364136223846793005n + 1442695040888963407n);
        bytes[i] = Number(randomState >> 56n);
      }
      return bytes;
    },
  },
});
