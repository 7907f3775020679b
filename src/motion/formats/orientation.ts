export interface Orientation {
  /** Undefined when the file does not say. */
  vertical?: boolean;
  /** Of a horizontal component: degrees clockwise from north. */
  azimuth?: number;
  /** The sensor is down a borehole, so it did not record the motion of the ground's surface. */
  borehole?: boolean;
}

const VERTICAL =
  /^[+-]?(?:UP|DO?WN|DN|UP?-?(?:D|DN|DOWN)\d?|D-?U|[VZ]\d?|VE?RT?|VERTI\w*|VT|U|[A-Z]{2}Z|[A-Z][HNLG]U)$/;
const HORIZONTAL = /^(?:H\d?|[XY]|[LT]\d?|LN|TR|F[NP]|S[NP]|LONG\w*|TRAN\w*|HOR\w*|[A-Z][HNLG][123XY])$/;
const COMPASS: [RegExp, number][] = [
  [/^(?:N|NOR(?:TH)?|N-?S\d?|S-?N|[A-Z][HNLG]N)$/, 0],
  [/^(?:E|EAS|EAST|E-?W\d?|W-?E|[A-Z][HNLG]E)$/, 90],
  [/^(?:S|SOU(?:TH)?)$/, 180],
  [/^(?:W|WES|WEST)$/, 270],
];

/** What a component's label, such as `090`, `N28W`, `HNZ` or `U-D`, says of its direction. */
export function orientationOf(label: string): Orientation {
  const name = label.trim().toUpperCase();
  if (VERTICAL.test(name)) return { vertical: true };
  if (HORIZONTAL.test(name)) return { vertical: false };
  const azimuth = COMPASS.find(([pattern]) => pattern.test(name))?.[1] ?? bearingOf(name);
  return azimuth === undefined ? {} : { vertical: false, azimuth: (azimuth + 360) % 360 };
}

function bearingOf(name: string): number | undefined {
  const [, from, angle, towards] = /^([NS])(\d\d?)([EW])$/.exec(name) ?? [];
  if (from) return (from === 'N' ? 0 : 180) + ((from === 'N') === (towards === 'E') ? 1 : -1) * Number(angle);
  const degrees = /^(\d{1,3}(?:\.\d*)?)(?: ?DEG\w*)?$/.exec(name)?.[1];
  return degrees !== undefined && Number(degrees) <= 360 ? Number(degrees) : undefined;
}

/** The second letter of a SEED channel code names the sensor. */
export function doubtAboutSensor(code: string): string | undefined {
  if (/^.H.$/.test(code))
    return `its channel, ${code}, is that of a seismometer, which records velocity. Check that it holds acceleration.`;
}
