/** Power spectra of one-second frames, at the few frequencies that the spectrogram shows. */
export class Spectrum {
  static BINS = 80;
  #cosines;
  #sines;

  /** @param {number} rate in Hz */
  constructor(rate) {
    this.rate = rate;
    this.highest = Math.min(40, rate / 2);
    this.length = Math.max(8, Math.round(rate));
    const { length, highest } = this;
    /** @param {(angle: number) => number} wave */
    const tapered = (wave) =>
      Float32Array.from({ length: Spectrum.BINS * length }, (_, at) => {
        const i = at % length;
        const hertz = ((Math.floor(at / length) + 0.5) * highest) / Spectrum.BINS;
        return (
          Math.sin((Math.PI * (i + 0.5)) / length) ** 2 * wave((2 * Math.PI * hertz * i) / rate)
        );
      });
    this.#cosines = tapered(Math.cos);
    this.#sines = tapered(Math.sin);
  }

  /**
   * The one-sided density under a Hann window, in dB over 1 µV²/Hz; null if samples are missing.
   * @param {Float32Array} frame
   */
  of(frame) {
    const { length } = this;
    const mean = frame.reduce((sum, value) => sum + value, 0) / length;
    if (!Number.isFinite(mean)) return null;
    const density = 2 / (this.rate * 0.375 * length);
    return Float32Array.from({ length: Spectrum.BINS }, (_, bin) => {
      let real = 0;
      let imaginary = 0;
      for (let i = 0, at = bin * length; i < length; i++, at++) {
        real += (frame[i] - mean) * this.#cosines[at];
        imaginary += (frame[i] - mean) * this.#sines[at];
      }
      return 10 * Math.log10(density * (real * real + imaginary * imaginary) + 1e-20);
    });
  }
}
