// A small building for each part that goes beyond the shear chain, and for their combinations.

const story = (share, rest) => ({
  mass: 3e5,
  height: 3 + share,
  springs: [{ law: 'bilinear', k: share * 1.5e8, fy: share * 1.8e6, b: 0.04 }],
  ...rest,
});
const frame = (extras, rest) => ({
  damping: { ratio: 0.04 },
  pDelta: true,
  stories: extras.map((extra, i) => story(1 - 0.15 * i, extra)),
  ...rest,
});
const columns = (...stiffnesses) => stiffnesses.map((columnEI) => (columnEI ? { columnEI } : {}));

export const LEAD_RUBBER = { law: 'lead-rubber', bearings: 10, qd: 6e4, kd: 7e5 };
export const PENDULUM = { law: 'friction-pendulum', radius: 2.2, friction: 0.06 };
export const TUNED_MASS = {
  mass: 3e4,
  springs: [
    { law: 'elastic', k: 2.4e6 },
    { law: 'viscous', c: 2e4 },
  ],
};
const FUSE = { law: 'flag', k: 1e8, fy: 4e5, b: 0.05, beta: 0.5, rayleigh: false };

export const SYSTEMS = {
  'lead-rubber bearings': frame([{}, {}], { isolation: { mass: 2e5, springs: [LEAD_RUBBER] } }),
  'a tuned mass': frame([{}, { tunedMass: TUNED_MASS }, {}]),
  'a stiff pinned wall': frame(columns(1e12, 1e12, 1e12, 1e12), { columnBase: 'pinned' }),
  'a broken fixed column': frame(columns(2e9, 1e9, 0, 3e8, 1e7), { columnBase: 'fixed' }),
  'tangent damping': frame([{}, { springs: [...story(0.5).springs, FUSE] }], {
    damping: { ratio: 0.05, tangent: true },
  }),
  'pendulums, a wall, a tuned mass and modal damping': frame(
    [{ columnEI: 2e9 }, { columnEI: 2e9 }, { columnEI: 1e9, tunedMass: TUNED_MASS }],
    { damping: { modal: 0.03 }, columnBase: 'fixed', isolation: { mass: 2e5, springs: [PENDULUM] } },
  ),
};
