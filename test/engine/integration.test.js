// The integrator against closed forms and conservation laws.

import { describe, expect, test } from 'vitest';
import { largest, peak, range, sum } from '../../src/numerics/arrays.ts';
import { BACKENDS } from '../support/engines.js';
import { gap, sampled, simulate, uniform } from '../support/histories.js';
import { oscillator, shaking } from '../support/study.js';

const G = 9.80665;
const MASS = 1e5;
const UNDAMPED = { rayleigh: { mass: 0, stiffness: 0 } };
const push = (g, seconds) => sampled(() => g, seconds, 0.04);

/** The drift of an oscillator whose ground has accelerated steadily, by `g`, since time 0. */
function stepResponse(omega, ratio, g, t) {
  const damped = omega * Math.sqrt(1 - ratio ** 2);
  const swing = Math.cos(damped * t) + ((ratio * omega) / damped) * Math.sin(damped * t);
  return ((-g * G) / omega ** 2) * (1 - Math.exp(-ratio * omega * t) * swing);
}

async function drifts(backend, structure, record, instants) {
  const trace = { channels: [{ response: 'drift', story: 0 }], interval: 0.04, instants };
  return (await simulate(backend, structure, [record], { trace, freeVibration: 0 })).traces[0];
}

const orders = (errors) => errors.slice(1).map((error, i) => Math.log2(errors[i] / error));

describe.each(BACKENDS)('on %s', (backend) => {
  test('a damped oscillator converges to its closed form at second order', async () => {
    const exact = range(50).map((instant) => stepResponse(2 * Math.PI, 0.05, 0.2, 0.04 * instant));
    const errors = [];
    for (const timeStep of [0.02, 0.01, 0.005])
      errors.push(gap(await drifts(backend, { ...oscillator(1), timeStep }, push(0.2, 2), 50), exact));
    for (const order of orders(errors)) expect(order).toBeCloseTo(2, 0.7);
    expect(errors[2]).toBeLessThan(3e-4);
  });

  test('a yielding frame converges at second order', async () => {
    const springs = [{ law: 'bouc-wen', k: 2e7, fy: 4e5, alpha: 0.05, n: 2 }];
    const history = (timeStep) =>
      drifts(
        backend,
        uniform(2, springs, { timeStep, collapseDriftRatio: 1 }),
        shaking({ seconds: 4, dt: 0.02, pga: 0.4 }),
        100,
      );
    const [coarse, middle, fine] = [await history(0.01), await history(0.005), await history(0.0025)];
    expect(peak(fine)).toBeGreaterThan(0.04);
    expect(orders([gap(coarse, middle), gap(middle, fine)])[0]).toBeCloseTo(2, 0.3);
  });

  test('an undamped oscillator neither gains nor loses energy in 200 cycles', async () => {
    const structure = { ...oscillator(0.2), damping: UNDAMPED };
    const trace = { channels: [{ response: 'drift', story: 0 }], interval: 0.002, instants: 20_000 };
    const [drift] = (await simulate(backend, structure, [push(0.2, 0.08)], { trace, freeVibration: 40 })).traces;
    expect(peak(drift, 19_000, 20_000) / peak(drift, 100, 1100)).toBeCloseTo(1, 2.7);
  });

  test("the ground's work is all found in damping, hysteresis, motion and strain", async () => {
    const [k, c, a0, a1, interval, instants] = [4e7, 1e5, 0.3, 0.002, 0.002, 2001];
    const springs = [
      { law: 'bilinear', k, fy: 4e5, b: 0.05 },
      { law: 'viscous', c },
    ];
    const structure = uniform(2, springs, { damping: { rayleigh: { mass: a0, stiffness: a1 } }, pDelta: true });
    const channels = [
      { response: 'ground' },
      ...['displacement', 'shear'].flatMap((response) => [0, 1].map((story) => ({ response, story }))),
    ];
    const { traces, demands } = await simulate(
      backend,
      { ...structure, timeStep: interval },
      [shaking({ seconds: 4, pga: 0.4 })],
      {
        demands: ['hystereticEnergy'],
        freeVibration: 0,
        trace: { channels, interval, instants },
      },
    );
    const [ground, first, second, ...shears] = traces;
    const floors = [first, second];
    const stories = [first, second.map((u, i) => u - first[i])];
    const speed = (u, i) => (u[i] - u[i - 1]) / interval;
    const lastSpeed = (u) => 1.5 * speed(u, instants - 1) - 0.5 * speed(u, instants - 2);
    const integral = (power) => interval * sum(range(instants - 1, 1).map(power));
    const total = (series, energy) => sum(series.map(energy));

    const input = total(floors, (u) => integral((i) => (-MASS * G * (ground[i] + ground[i - 1]) * speed(u, i)) / 2));
    const damping =
      total(floors, (u) => integral((i) => a0 * MASS * speed(u, i) ** 2)) +
      total(stories, (u) => integral((i) => (a1 * k + c) * speed(u, i) ** 2));
    const kinetic = total(floors, (u) => 0.5 * MASS * lastSpeed(u) ** 2);
    const strain = total(stories, (u, story) => (shears[story].at(-1) - c * lastSpeed(u)) ** 2 / (2 * k));
    const gravity = total(stories, (u, story) => (-(2 - story) * MASS * G * u.at(-1) ** 2) / (2 * 3));
    const hysteresis = sum(demands.hystereticEnergy);
    expect(hysteresis).toBeGreaterThan(0.3 * input);
    expect((damping + hysteresis + kinetic + strain + gravity) / input).toBeCloseTo(1, 2.7);
  });

  test('a suddenly loaded plastic story stops where its work equals that of the load', async () => {
    const [k, fy, load] = [1e7, 2e5, 1.5e5];
    const structure = uniform(1, [{ law: 'bilinear', k, fy, b: 0 }], { damping: UNDAMPED });
    const { demands } = await simulate(backend, structure, [push(load / MASS / G, 1)], {
      demands: ['peakDrift', 'hystereticEnergy', 'peakStoryShear', 'peakFloorAcceleration', 'peakDuctility'],
      freeVibration: 0,
    });
    const ductility = 1 / (2 * (1 - load / fy));
    const exact = {
      peakDrift: (ductility * fy) / k,
      hystereticEnergy: ((ductility - 1) * fy ** 2) / k,
      peakStoryShear: fy,
      peakFloorAcceleration: fy / MASS / G,
      peakDuctility: ductility,
    };
    for (const name in exact) expect(gap(demands[name], [exact[name]]), name).toBeLessThan(0.005);
  });

  test('a damper of exponent 0.5 lets a story creep at the speed at which it bears the load', async () => {
    const springs = [
      { law: 'elastic', k: 10 },
      { law: 'viscous', c: 5e5, exponent: 0.5 },
    ];
    const drift = await drifts(backend, uniform(1, springs, { damping: UNDAMPED }), push(1e5 / MASS / G, 2), 50);
    expect(gap([drift[24] - drift[49]], [(1e5 / 5e5) ** 2])).toBeLessThan(0.001);
  });

  test('P-delta takes from each story the weight above it over its height', async () => {
    const structure = uniform(3, [{ law: 'elastic', k: 4e6 }], { pDelta: true, damping: { ratio: 0.7 } });
    const { demands } = await simulate(backend, structure, [push(0.05, 10)], {
      demands: ['residualDrift'],
      freeVibration: 0,
    });
    const exact = [3, 2, 1].map((floors) => (-0.05 * floors * MASS * G) / (4e6 - (floors * MASS * G) / 3));
    expect(gap(demands.residualDrift, exact)).toBeLessThan(0.001);
  });

  test('P-delta topples a story that is pushed past the drift at which its strength is spent', async () => {
    const springs = [{ law: 'bilinear', k: 1e7, fy: 5e4, b: 0 }];
    const fall = (pDelta) =>
      simulate(backend, uniform(1, springs, { pDelta }), [push(0.1, 0.48)], { freeVibration: 10 });
    const [upright, leaning] = [await fall(false), await fall(true)];
    expect([upright.collapsed[0], leaning.collapsed[0]]).toEqual([0, 1]);
    expect(leaning.demands.peakDrift[0]).toBeGreaterThanOrEqual(0.3);
    expect(leaning.duration[0]).toBeLessThan(5);
  });

  test('after a fracture the other springs carry the load, and the damping stays', async () => {
    const springs = [
      { law: 'elastic', k: 4e6 },
      { law: 'elastic', k: 1.2e7, fracture: 0.01 },
    ];
    const structure = uniform(1, springs, { damping: { rayleigh: { mass: 0, stiffness: 0.03 } } });
    const { demands } = await simulate(backend, structure, [push(0.1, 4)], {
      motion: [0, 0],
      scale: [0.5, 2],
      demands: ['residualDrift', 'fractureRatio'],
      freeVibration: 0,
    });
    expect([...demands.fractureRatio].map((ratio) => ratio >= 1)).toEqual([false, true]);
    // With only the damping of the spring that is left, 10% of the swing would remain.
    expect(gap(demands.residualDrift, [(-0.05 * MASS * G) / 1.6e7, (-0.2 * MASS * G) / 4e6])).toBeLessThan(0.001);
  });

  test('a frame of 100 stories responds as the sum of its modes', async () => {
    const [stories, k, a0, a1] = [100, 2e9, 0.2, 0.001];
    const structure = uniform(stories, [{ law: 'elastic', k }], { damping: { rayleigh: { mass: a0, stiffness: a1 } } });
    const { demands } = await simulate(backend, structure, [push(0.1, 1)], {
      demands: ['residualDrift'],
      freeVibration: 0,
    });
    const modes = range(stories).map((mode) => {
      const angle = ((2 * mode + 1) * Math.PI) / (2 * stories + 1);
      const omega = 2 * Math.sqrt(k / MASS) * Math.sin(angle / 2);
      const share = 2 / Math.tan(angle / 2) / (2 * stories + 1);
      return { angle, size: share * stepResponse(omega, a0 / (2 * omega) + (a1 * omega) / 2, 0.1, 1) };
    });
    const floor = (i) => sum(modes.map(({ angle, size }) => size * Math.sin(i * angle)));
    const exact = range(stories).map((story) => floor(story + 1) - floor(story));
    expect(gap(demands.residualDrift, exact)).toBeLessThan(0.005);
  });

  test('a story 1,000 times stiffer than its neighbour is sub-stepped, and moves as if rigid', async () => {
    const story = (k) => ({ mass: MASS / 2, height: 3, springs: [{ law: 'elastic', k }] });
    const damping = { rayleigh: { mass: 0.5, stiffness: 0 } };
    const record = shaking({ seconds: 3 });
    const stiff = await simulate(backend, { damping, stories: [story(1e7), story(1e10)] }, [record]);
    const rigid = await simulate(backend, { damping, stories: [{ ...story(1e7), mass: MASS }] }, [record]);
    expect(stiff.collapsed[0]).toBe(0);
    expect(stiff.timeStep[0]).toBeLessThan(2 / Math.sqrt((4 * 1e10) / MASS));
    expect(gap([largest(stiff.demands.peakDrift)], rigid.demands.peakDrift)).toBeLessThan(0.005);
  });

  test('a story of any stiffness is either followed or refused, and never called collapsed', async () => {
    const stories = [1e7, '$k'].map((k) => ({ mass: MASS, height: 3, springs: [{ law: 'elastic', k }] }));
    const endings = [];
    for (const k of [1e9, 1e11, 1e12, 1e13, 1e15, 1e18, 1e30]) {
      const options = { variables: { k: Float64Array.of(k) }, freeVibration: 0 };
      endings.push(
        await simulate(backend, { damping: { ratio: 0.05 }, stories }, [shaking({ seconds: 0.5 })], options).then(
          ({ collapsed }) => (collapsed[0] ? 'collapsed' : 'ok'),
          ({ name, message }) => (name === 'InputError' && /Story 2 is too stiff/.test(message) ? 'refused' : message),
        ),
      );
    }
    expect(endings.join(' ')).toMatch(/^(ok )+(refused ?)+$/);
  });
});
