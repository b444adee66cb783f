import { describe, expect, it } from 'vitest';
import { finish } from '../../src/base/task.js';
import { filterSeconds } from '../../src/solvers/cost.js';
import { presets } from '../../src/quantum/presets.js';
import { ensembleFrom } from '../../src/quantum/ensemble.js';
import { secondsTask } from '../../src/web/compute/cost.js';
import { Forecast, isLong } from '../../src/web/state/estimate.js';

function workOf(options) {
  const ensemble = ensembleFrom(options);
  return { spectra: ensemble.size, secondsEach: finish(secondsTask(ensemble)) };
}

describe('the estimate', () => {
  const work = { secondsEach: 0.8, spectra: 100 };

  it('starts from the model, and counts whole rounds of the threads', () => {
    expect(new Forecast(work, 2).secondsLeft).toBeCloseTo(40);
    expect(new Forecast({ ...work, spectra: 4 }, 3, 2).secondsLeft).toBeCloseTo(3.2);
  });

  it("learns the machine's pace, and forgets a slow start", () => {
    const forecast = new Forecast(work, 2);
    for (let done = 0; done <= 50; done++) forecast.advance({ done, seconds: 20 + 1.2 * done });
    expect(Math.abs(forecast.secondsLeft / 60 - 1)).toBeLessThan(0.1);
    expect(Math.abs(forecast.slowness / 3 - 1)).toBeLessThan(0.1);
  });

  it('takes the cost of the method that will solve the map', () => {
    const [divided, filtered] = [presets.fig3d, { map: 'standard', N: 100_000, theta: 0.25, thetas: 1 }].map(
      workOf,
    );
    expect(divided.secondsEach).toBeLessThan(filterSeconds(presets.fig3d.N));
    expect(filtered.secondsEach).toBe(filterSeconds(100_000));
    expect([isLong(divided), isLong({ ...filtered, spectra: 10 })]).toEqual([false, true]);
  });
});
