import { BehaviorSubject, lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { restingInSlices } from '../../src/execution/pacing/resting.js';

describe('restingInSlices', () => {
  const turns = async () => {
    for (let i = 0; i < 5; i++) await new Promise(setImmediate);
  };

  function counting() {
    const state = { starts: 0, steps: 0, ended: false, enough: false };
    function* task() {
      state.starts++;
      try {
        for (; !state.enough; state.steps++) yield 0.5;
        return 'result';
      } finally {
        state.ended = true;
      }
    }
    return { state, task, paused: new BehaviorSubject(false) };
  }

  it('rests in the middle of a task, and goes on from there', async () => {
    const { state, task, paused } = counting();
    const last = lastValueFrom(restingInSlices(task, paused));
    await turns();
    paused.next(true);
    const before = { ...state };
    await turns();
    expect([state, state.steps > 0, state.ended]).toEqual([before, true, false]);
    state.enough = true;
    paused.next(false);
    expect([await last, state.starts, paused.observed]).toEqual([{ result: 'result' }, 1, false]);
  });

  it('ends a resting task on unsubscribing', async () => {
    const { state, task, paused } = counting();
    const subscription = restingInSlices(task, paused).subscribe();
    await turns();
    paused.next(true);
    subscription.unsubscribe();
    expect(state.ended).toBe(true);
  });
});
