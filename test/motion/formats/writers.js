// Small files in each format, laid out as the agencies' own are. A writer takes components of accelerations in g.

import { readRecord } from '../../../src/motion/formats/read.ts';

export const G = 9.80665;

/** Like a record: smooth, about zero, and different for each seed. g */
export function shaking(points, seed = 1, peak = 0.3) {
  const wave = (i) => Math.sin((0.21 + 0.031 * seed) * i + seed) + 0.6 * Math.sin((0.47 + 0.017 * seed) * i);
  return Array.from(
    { length: points },
    (_, i) => (peak / 1.6) * wave(i) * Math.sin((Math.PI * (i + 1)) / (points + 1)),
  );
}

/** The components of a file, and the notices given on the way. */
export function read(contents, options = {}, file = 'record') {
  const notices = [];
  const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
  return Object.assign(
    readRecord(bytes, file, options, (text) => notices.push(text)),
    { notices },
  );
}

export const scientific =
  (digits, width = 0) =>
  (value) =>
    value
      .toExponential(digits)
      .toUpperCase()
      .replace(/(?<=E.)\d$/, '0$&')
      .padStart(width);
export const fixed =
  (digits, width = 0) =>
  (value) =>
    value.toFixed(digits).padStart(width);

export function rows(values, perRow, field, separator = '') {
  const starts = Array.from({ length: Math.ceil(values.length / perRow) }, (_, i) => i * perRow);
  return starts.map((start) =>
    values
      .slice(start, start + perRow)
      .map(field)
      .join(separator),
  );
}

export const text = (...lines) => `${lines.flat(3).join('\n')}\n`;
const times = (values, factor) => values.map((value) => value * factor);
const peakOf = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const header = (length, unknown, known) => Array.from({ length }, (_, i) => known[i + 1] ?? unknown);

export function at2(
  values,
  dt,
  { title = 'Quake, 1/2/2003, Town, 90', counts = `NPTS= ${values.length}, DT= ${dt} SEC` } = {},
) {
  return text(
    'PEER NGA STRONG MOTION DATABASE RECORD',
    title,
    'ACCELERATION TIME SERIES IN UNITS OF G',
    counts,
    rows(values, 5, scientific(6, 15)),
  );
}

function esm([values], dt) {
  const gal = times(values, 100 * G);
  const keys = {
    EVENT_NAME: 'SOMEWHERE',
    EVENT_ID: 7,
    STATION_CODE: 'ABC',
    SAMPLING_INTERVAL_S: dt,
    NDATA: gal.length,
    STREAM: 'HNE',
    UNITS: 'cm/s^2',
    'PGA_CM/S^2': peakOf(gal).toFixed(4),
    DATA_TYPE: 'ACCELERATION',
    USER5: '',
  };
  return text(
    Object.entries(keys).map(([key, value]) => `${key}: ${value}`),
    gal.map(fixed(6)),
  );
}

function itaca([values], dt) {
  const keys = {
    'Event Date & Time': '2009-04-06 01:32:39',
    'Station Code / Name': '1 / Paese',
    Orientation: 'NS',
    'Time Increment (s)': dt,
    'Number of Data': values.length,
  };
  return text(
    Object.entries(keys).map(([key, value]) => `${key.padEnd(30)}: ${value}`),
    'Accelaration time series in m/s/s',
    rows(times(values, G), 5, scientific(7, 14)),
  );
}

function afad(components, dt) {
  return text(
    'STRONG GROUND MOTION RECORDS OF TURKIYE',
    `NUMBER OF DATA          : ${components[0].length}`,
    `SAMPLING INTERVAL (sec) : ${dt}`,
    'RAW PGA VALUES (gal)    : (N-S) 1.0 (E-W) 1.0 (U-D) 1.0',
    '       N-S          E-W          U-D',
    components[0].map((_, i) => components.map((values) => fixed(6, 13)(100 * G * values[i])).join('')),
  );
}

function csmip(components, dt) {
  const block = (values, name, units) => [
    `${values.length} points of ${name} data equally spaced at ${dt} sec, in ${units}. (8f10.5)`,
    rows(values, 8, fixed(5, 10)),
  ];
  const channel = (values, j) => [
    'Corrected accelerogram   12345-L1-00001.01',
    'Station No. 12345   37.973N, 122.038W    Etna    s/n 1  (3 Chns of  3 at Sta)',
    `Chan  ${j + 1}: ${['360 Deg', 'Up', '90 Deg'][j]}`,
    'Rcrd of Sun Aug 24, 2014',
    `Peak acceleration = ${(100 * G * peakOf(values)).toFixed(3)} cm/sec/sec`,
    rows(header(100, 0, {}), 16, fixed(0, 5)),
    block(times(values, 100 * G), 'accel', 'cm/sec2'),
    block(times(values, 7), 'veloc', 'cm/sec'),
    block(times(values, 3), 'displ', 'cm'),
    `/&  ----------  End of data for channel  ${j + 1}  ----------`,
  ];
  return text(components.map(channel));
}

export function cosmos(
  components,
  dt,
  { units = 'cm/sec2(04)', factor = 100 * G, offset = 0, reals = {}, integers = () => ({}) } = {},
) {
  const channel = (values, j) => [
    'Corrected acceleration    (Format v01.20 with 13 text lines)',
    'Origin: 06/16/2005, 20:53:26.1 UTC',
    'Statn No: 01-00001  Code:CE-1',
    ' 100 Integer-header values follow on  10 lines, Format= (10I8)',
    rows(header(100, -999, { 2: 1, 54: [360, 90, 400][j], ...integers(j) }), 10, fixed(0, 8)),
    ' 100 Real-header values follow on  17 lines, Format= (6F13.6)',
    rows(header(100, -999, { 34: 0.5, 62: 1000 * dt, ...reals }), 6, fixed(6, 13)),
    '  1 Comment line(s) follow, each starting with a "|":',
    ' | 12 is not data',
    `${values.length} acceleration pts, approx ${Math.round(values.length * dt)} secs, units=${units},Format=(8F12.5)`,
    rows(
      values.map((value) => value * factor + offset),
      8,
      fixed(5, 12),
    ),
    'End-of-data for this channel',
  ];
  return text(components.map(channel));
}

export function smc([values], dt, { kind = '2 CORRECTED ACCELEROGRAM', data = times(values, 100 * G) } = {}) {
  const field = (value) => (Math.abs(value) < 1e-9 ? 0 : value).toExponential(4).toUpperCase().padStart(10);
  return text(
    kind,
    Array(10).fill('*'),
    rows(header(48, -32768, { 13: 90, 14: 270, 16: 1, 17: data.length }), 8, fixed(0, 10)),
    rows(header(50, 1.7e38, { 2: dt && 1 / dt }), 5, scientific(7, 15)),
    '| 1989 is a comment',
    rows(data, 8, field),
  );
}

export function knet([values], dt, direction = 'E-W') {
  const keys = {
    'Origin Time': '2011/06/30 23:45:00',
    'Station Code': 'ABC001',
    'Record Time': '2011/06/30 23:45:48',
    'Sampling Freq(Hz)': `${1 / dt}Hz`,
    'Duration Time(s)': values.length * dt,
    'Dir.': direction,
    'Scale Factor': '3920(gal)/6170801',
    'Memo.': '',
  };
  const counts = values.map((value) => 4800 + (value * 100 * G * 6170801) / 3920);
  return text(
    Object.entries(keys).map(([key, value]) => key.padEnd(18) + value),
    rows(counts, 8, (count) => `${fixed(0, 8)(count)} `),
  );
}

function geonet(components, dt) {
  const channel = (values, j) => [
    'Corrected accelerogram 20161113_110256_ABCD_20 GNS Science',
    `Number of points ${values.length}    Duration ${values.length * dt} sec`,
    `Instrument corrected data at ${dt} sec intervals`,
    `Component ${['N28W', 'S62W', 'Up'][j]}  Accelerometer Axis`,
    `Acceleration:  peak  ${(1000 * G * peakOf(values)).toFixed(1)} mm/s/s at  1.00 sec`,
    'Displacement:  peak  234.852 mm     at  1.00 sec',
    rows(header(40, 0, { 34: values.length, 35: values.length, 36: values.length }), 10, fixed(0, 8)),
    rows(header(60, 0, {}), 10, fixed(2, 8)),
    [1000 * G, 70, 30].flatMap((factor) => rows(times(values, factor), 10, fixed(1, 8))),
  ];
  return text(components.map(channel));
}

function csmnc([values], dt) {
  const gal = times(values, 100 * G);
  return text(
    '051ABC130420080201',
    '0130420080246 2013-04-20 8:2:46 BTM',
    'STATION: 51ABC 30.400N 102.800E',
    'OBSERVING POINT: GROUND',
    'COMP. EW',
    'UNCORRECTED ACCELERATION          UNIT: CM/SEC/SEC',
    `NO. OF POINTS:  ${gal.length}  EQUALLY SPACED INTERVALS OF:  ${dt}  SEC`,
    `PEAK VALUE:    ${(-peakOf(gal)).toFixed(3)}   AT   0.35 SEC    DURATION:  1 SEC`,
    'CSMNC',
    '',
    rows(gal, 8, scientific(6, 14)),
  );
}

export function asa(components, dt) {
  const gal = components.map((values) => times(values, 100 * G));
  const labels = ['V', 'N90E', 'N00E', '+V', 'S10O', 'S80E', 'N45E'].slice(0, gal.length);
  const lists = {
    'ORIENTACION # (rumbo;orientacion)': labels,
    'VEL. DE MUESTREO, # (muestras/s)': gal.map(() => 1 / dt),
    'INTERVALO DE MUESTREO, # (s)': gal.map(() => dt.toFixed(4)),
    'NUM. TOTAL DE MUESTRAS, #': gal.map(({ length }) => length),
    'ACEL. MAX.(Gal), #': gal.map((values) => peakOf(values).toFixed(4)),
    'ACEL. MAX., #, EN LA MUESTRA': gal.map(() => 7),
  };
  const line = (name, items) => `${name.padEnd(39)}: ${items.map((item) => `/${item}`).join('')}`;
  const ruler = '---------+'.repeat(8);
  return text(
    'ARCHIVO ESTANDAR DE ACELERACION:',
    Object.entries(lists).map(([name, items]) => [
      line(name.replace('#', 'C1-C6'), items.slice(0, 6)),
      line(name.replace('#', 'C7-C12'), items.slice(6)),
    ]),
    'UNIDADES DE LOS DATOS                  : Gal (cm/s/s)',
    'DATOS DE ACELERACION:',
    ruler,
    labels.map((label) => label.padStart(10)).join(''),
    ruler,
    gal.at(-1).map((_, i) => gal.map((values) => (values[i]?.toFixed(4) ?? '').padStart(10)).join('')),
  );
}

function bhrc(components, dt) {
  const channel = (values, j) => [
    '* VOL1DS FILE:  1234/01',
    `COMP ${['L1', 'V2', 'T3'][j]}`,
    'Town      Station   38.474 N 47.059 E   Altitude 1360m   Azimuth L 352   T 82',
    `NO. OF POINTS = ${values.length}      DURATION = ${(values.length * dt).toFixed(3)}`,
    'UNITS ARE SECONDS AND G/10',
    '',
    rows(header(88, 0, {}), 14, fixed(0, 5)),
    rows(header(38, 0, { 7: 1 / dt }), 6, scientific(6, 13)),
    rows(times(values, 10), 10, scientific(6, 13)),
    '/&',
  ];
  return text(components.map(channel));
}

export function obspy(components, dt, { layout = 'SLIST', units = 'M/S**2', channels = ['HNE', 'HNN', 'HNZ'] } = {}) {
  const date = (i) => new Date(1000 * i * dt).toISOString().replace('Z', '000');
  const trace = (values, j) => [
    `TIMESERIES XX_ABC__${channels[j]}_, ${values.length} samples, ${1 / dt} sps, ${date(0)}, ${layout}, FLOAT, ${units}`,
    layout === 'SLIST'
      ? rows(times(values, G), 6, scientific(10), '\t')
      : values.map((value, i) => `${date(i)}  ${scientific(10)(value * G)}`),
  ];
  return text(components.map(trace));
}

function sacHeader(count, dt, quantity, { azimuth = 90, inclination = 90 } = {}) {
  return {
    reals: header(70, -12345, { 1: dt, 58: azimuth, 59: inclination }),
    integers: header(40, -12345, { 7: 6, 10: count, 16: 1, 17: quantity, 36: 1 }),
  };
}

export function sac([values], dt, { littleEndian = true, quantity = 8, channel = 'HNE', ...angles } = {}) {
  const { reals, integers } = sacHeader(values.length, dt, quantity, angles);
  const bytes = Buffer.alloc(632 + 4 * values.length, ' ');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (const [i, value] of reals.entries()) view.setFloat32(4 * i, value, littleEndian);
  for (const [i, value] of integers.entries()) view.setInt32(280 + 4 * i, value, littleEndian);
  for (const [i, value] of values.entries()) view.setFloat32(632 + 4 * i, value * G, littleEndian);
  bytes.write(channel, 600);
  return bytes;
}

function alphanumericSac([values], dt) {
  const { reals, integers } = sacHeader(values.length, dt, 8);
  const names = Array(8).fill('-12345  -12345  -12345  ').with(6, '-12345  -12345  HNE     ');
  return text(
    rows(reals, 5, fixed(4, 15)),
    rows(integers, 5, fixed(0, 10)),
    names,
    rows(times(values, G), 5, scientific(6, 15)),
  );
}

/** `labels` are those of the components written, and `within` is what the format's digits lose, g. */
export const FORMATS = [
  { format: 'PEER AT2', write: ([values], dt) => at2(values, dt), labels: ['90'], within: 1e-6 },
  { format: 'ESM', write: esm, labels: ['HNE'], within: 1e-8 },
  { format: 'ITACA', write: itaca, labels: ['NS'], within: 1e-7 },
  { format: 'AFAD', write: afad, labels: ['N-S', 'E-W', 'U-D'], within: 1e-8 },
  { format: 'CSMIP', write: csmip, labels: ['360', 'Up', '90'], within: 1e-8 },
  { format: 'COSMOS', write: cosmos, labels: ['360', '90', 'Up'], within: 1e-8 },
  { format: 'USGS SMC', write: smc, labels: ['270'], within: 1e-5 },
  { format: 'K-NET', write: knet, labels: ['E-W'], within: 1e-6, centred: true },
  { format: 'GeoNet', write: geonet, labels: ['N28W', 'S62W', 'Up'], within: 1e-5 },
  { format: 'SAC', write: alphanumericSac, labels: ['HNE'], within: 1e-6, options: { units: 'm/s2' } },
  { format: 'CSMNC', write: csmnc, labels: ['EW'], within: 1e-6 },
  { format: 'UNAM ASA', write: asa, labels: ['V', 'N90E', 'N00E'], within: 1e-7 },
  { format: 'BHRC', write: bhrc, labels: ['L1', 'V2', 'T3'], within: 1e-6 },
  { format: 'ObsPy', write: obspy, labels: ['HNE', 'HNN', 'HNZ'], within: 1e-9 },
  {
    format: 'ObsPy',
    write: (all, dt) => obspy(all, dt, { layout: 'TSPAIR' }),
    labels: ['HNE', 'HNN', 'HNZ'],
    within: 1e-9,
  },
];

export function largestGap(found, expected) {
  return found.length === expected.length ? peakOf(expected.map((value, i) => value - found[i])) : Infinity;
}
