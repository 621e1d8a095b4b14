const ROOM = 25;
const LOAD_SECONDS = 40;
const SENSOR_SECONDS = 1.5;

/** A heated load and the sensor that lags behind it. Far quicker than a real one, to be watched. */
export class Furnace {
  /** What the sensor reads. */
  measured: number;
  private load: number;
  private readonly ambient: number;
  /** How far above ambient full power takes it. */
  private rise: number;

  constructor(start: number) {
    this.measured = this.load = start;
    this.ambient = Math.min(ROOM, start - Math.abs(start) / 2);
    this.rise = Math.max((start - this.ambient) * 2.5, ROOM);
  }

  get span(): number {
    return this.rise;
  }

  /** The power, from 0 to 1, that holds it where it is. */
  get holdingPower(): number {
    return (this.load - this.ambient) / this.rise;
  }

  moveTo(temperature: number): void {
    this.measured = this.load = temperature;
  }

  /** The heater is as large as it has to be, because no range is known for many models. */
  makeReachable(temperature: number): void {
    this.rise = Math.max(this.rise, (temperature - this.ambient) * 1.5);
  }

  heat(power: number, seconds: number): void {
    this.load += ((this.ambient + power * this.rise - this.load) * seconds) / LOAD_SECONDS;
    this.measured += ((this.load - this.measured) * seconds) / SENSOR_SECONDS;
  }
}
