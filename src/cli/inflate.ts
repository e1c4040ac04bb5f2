import { crc32, createGunzip, createInflateRaw } from "node:zlib";
import { waitFor, type Task } from "../core/task";
import { damaged, type Inflater } from "../tables/file/inflate";
import { MEGABYTE, streamOfChunks, take, type ByteStream } from "../tables/file/stream";

/** zlib works on another thread, one output chunk ahead of ours, so a chunk should hold a batch of rows. */
const CHUNK_BYTES = 4 * MEGABYTE;
/** Input is read ahead by little at first, so that the limit on growth sees early how far it has grown. */
const FIRST_INPUT_BYTES = MEGABYTE / 32;
const INPUT_BYTES = MEGABYTE;

function inflate(packed: ByteStream, format: "gzip" | "deflate"): ByteStream {
  const engine = (format === "gzip" ? createGunzip : createInflateRaw)({ chunkSize: CHUNK_BYTES });
  const ready: Uint8Array[] = [];
  let [unfinishedWrites, hasEnded, hasFailed] = [0, false, false];
  // The bytes taken, and how many of them reach to the last that is not 0.
  let [bytesTaken, bytesFilled] = [0, 0];
  let wake = (): void => undefined;
  engine.on("data", (chunk: Buffer) => (ready.push(chunk), wake()));
  engine.on("end", () => ((hasEnded = true), wake()));
  engine.on("error", () => ((hasFailed = true), wake()));

  function* nextInput(): Task<Uint8Array> {
    const input = yield* take(packed, Math.min(INPUT_BYTES, FIRST_INPUT_BYTES + Math.floor(bytesTaken / 4)));
    let filled = input.length;
    while (filled > 0 && input[filled - 1] === 0) filled--;
    if (filled > 0) bytesFilled = bytesTaken + filled;
    bytesTaken += input.length;
    return input;
  }

  return streamOfChunks(function* () {
    for (;;) {
      // A second write lets zlib go straight on when the first is used up.
      while (unfinishedWrites < 2 && ready.length < 2 && !engine.writableEnded && !hasEnded && !hasFailed) {
        const input = yield* nextInput();
        unfinishedWrites++;
        if (input.length === 0) engine.end();
        else engine.write(input, () => (unfinishedWrites--, wake()));
      }
      if (hasFailed) throw damaged();
      if (ready.length > 0) return ready.shift();
      if (hasEnded) {
        // zlib takes a 0 after a member for the padding at a file's end, and drops whatever follows it.
        while (format === "gzip" && bytesFilled <= engine.bytesWritten && (yield* nextInput()).length > 0);
        if (format === "gzip" && bytesFilled > engine.bytesWritten) throw damaged();
        return undefined;
      }
      yield* waitFor(new Promise<void>((resolve) => (wake = resolve)));
    }
  });
}

/** Several times as quick as the portable one, but only for a task that is run asynchronously. */
export const ZLIB: Inflater = { inflate, crc32 };
