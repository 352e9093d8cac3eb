import { ELEMENTS } from "../element.js";
import { WickError } from "../errors.js";
import { exponentAbove, largestMagnitude, timesPowerOfTwo } from "../exponent.js";
import { allocateResult } from "../memory.js";
import { Tensor } from "../tensor.js";
import type { Commands } from "./commands.js";
import { checkReading, GAUGE, gauged, gaugeOfShift, NOTHING, readingOf, TOP } from "./gauge.js";
import { EXACT_IN_GPU_JS } from "./kernels/loops.js";

/** Numbers on the device, and the word at which their gauge begins. */
export interface DeviceValue {
  readonly buffer: GPUBuffer;
  readonly gauge: number;
}

/** A whole tensor on the device. Its exponent is this one, which the host knows, plus that in its gauge. */
export interface DeviceTensor extends DeviceValue {
  readonly exponent: number;
}

/** A result whose largest entry lies between these powers of two has no exponent, as on the CPU. */
const PLAIN = { lowest: -32, highest: 127 };

/** What the products of one evaluation share on the device: the gauges, and the number 1. */
export class Workspace {
  readonly gauges: GPUBuffer;
  /** The right operand of a step on one tensor. */
  readonly one: DeviceValue;
  /** A gauge that leaves numbers as they are. */
  readonly unscaled: number;
  private usedWords = 0;

  constructor(
    readonly commands: Commands,
    private readonly gaugeWords: number,
  ) {
    if (gaugeWords > EXACT_IN_GPU_JS) throw new WickError("too-large", "the product has too many factors for the GPU");
    this.gauges = commands.bookkeeping(4 * gaugeWords);
    this.one = { buffer: commands.bookkeeping(4), gauge: this.gaugeOf(gaugeOfShift(TOP - 1, 256 - 127)) };
    this.unscaled = this.gaugeOf(gaugeOfShift(0));
    commands.write(this.one.buffer, 0, Float32Array.of(1));
  }

  /** Some words among the gauges, which are zero. */
  reserve(words: number): number {
    this.usedWords += words;
    if (this.usedWords > this.gaugeWords) throw new Error("too few gauges were set aside");
    return this.usedWords - words;
  }

  gaugeOf(words: Int32Array): number {
    const gauge = this.reserve(GAUGE.WORDS);
    this.commands.write(this.gauges, 4 * gauge, words);
    return gauge;
  }

  upload(tensor: Tensor): DeviceTensor {
    const { data, gauge } = gauged(tensor.data as Float32Array);
    const buffer = this.commands.storage(data.byteLength);
    this.commands.write(buffer, 0, data);
    return { buffer, gauge: this.gaugeOf(gauge), exponent: tensor.exponent };
  }

  read<Result>(
    value: DeviceValue,
    reals: number,
    take: (data: Float32Array, gauge: Int32Array) => Result,
  ): Promise<Result> {
    const gauge = { buffer: this.gauges, byteOffset: 4 * value.gauge };
    return this.commands.read({ buffer: value.buffer, bytes: 4 * reals }, gauge, take);
  }

  download(value: DeviceTensor, { structure, type }: Tensor): Promise<Tensor> {
    return this.read(value, structure.size * ELEMENTS[type].width, (scaled, gauge) => {
      const reading = readingOf(gauge);
      checkReading(reading);
      const data = allocateResult(type, structure.size);
      if (reading.top === NOTHING) return new Tensor(structure, type, data.fill(0));
      const own = gauge[GAUGE.EXPONENT] + value.exponent;
      // The gauge overrates a tensor that is too small for any f32 to scale up.
      const isSure = reading.top - gauge[GAUGE.EXPONENT] > TOP - 127;
      const top = isSure ? reading.top + value.exponent : exponentAbove(largestMagnitude(scaled)) + own;
      const exponent = top >= PLAIN.lowest && top <= PLAIN.highest ? 0 : top;
      const factor = timesPowerOfTwo(1, own - exponent);
      for (let at = 0; at < data.length; at++) data[at] = scaled[at] * factor;
      return new Tensor(structure, type, data, exponent);
    });
  }
}
