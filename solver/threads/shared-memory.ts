import { SolveError } from '../../app/problem.ts';
import { noteSharedAllocation } from './garbage.ts';

/** Electron's limit for one buffer. Node has none, so it is enforced here for every host alike. */
export const MAX_BUFFER_BYTES = 2_145_386_496;

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

function sharedBuffer(bytes: number): SharedArrayBuffer {
  if (bytes > MAX_BUFFER_BYTES) {
    throw new SolveError(
      `The model is too large: it needs one array of ${formatBytes(bytes)}, and the limit is ${formatBytes(MAX_BUFFER_BYTES)}.`,
    );
  }
  noteSharedAllocation(bytes);
  return new SharedArrayBuffer(bytes);
}

/** Zeroed arrays that all threads see. */
export const sharedFloat64 = (length: number): Float64Array => new Float64Array(sharedBuffer(8 * length));
export const sharedInt32 = (length: number): Int32Array => new Int32Array(sharedBuffer(4 * length));
export const sharedUint8 = (length: number): Uint8Array => new Uint8Array(sharedBuffer(length));

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) => Buffer.from(buffer, byteOffset, byteLength);

// V8's own `set` and `fill` go word by word in shared memory, several times slower than these two.

export function copyBytes<T extends ArrayBufferView>(source: ArrayBufferView, target: T): T {
  bytesOf(source).copy(bytesOf(target));
  return target;
}

export function zeroed<T extends ArrayBufferView>(array: T): T {
  bytesOf(array).fill(0);
  return array;
}

export const sharedInt32From = (values: Int32Array | number[]): Int32Array =>
  copyBytes(Array.isArray(values) ? new Int32Array(values) : values, sharedInt32(values.length));

export const sharedFloat64From = (values: Float64Array): Float64Array =>
  copyBytes(values, sharedFloat64(values.length));
