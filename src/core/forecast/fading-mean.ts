/** An exponential average that starts as a plain mean, so that its first term has no special weight. */
export class FadingMean {
  value = 0;
  /** How many terms the mean is worth. It rises toward `memory`. */
  count = 0;
  private readonly decay: number;

  constructor(memory: number) {
    this.decay = 1 - 1 / memory;
  }

  add(term: number): void {
    this.count = this.decay * this.count + 1;
    this.value += (term - this.value) / this.count;
  }
}
