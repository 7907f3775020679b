// One curve, λ = 1e-4 / s², in the layout of each program that writes hazard files.

export const LEVELS = [0.05, 0.1, 0.2, 0.4, 0.8, 1.6];
export const RATES = LEVELS.map((level) => 1e-4 / level ** 2);
/** Poisson probabilities, of rates `by` times as high. */
export const poes = (years, by = 1) => RATES.map((rate) => (1 - Math.exp(-by * rate * years)).toExponential(8));
export const rowsOf = (columns, separator = ',') =>
  LEVELS.map((_, i) => `${columns.map((column) => column[i]).join(separator)}\n`).join('');

const node = (position, by) =>
  `<hazardCurve><gml:Point><gml:pos>${position}</gml:pos></gml:Point>\n<poEs>\n${poes(50, by).join(' ')}\n</poEs></hazardCurve>\n`;
const curveSet = (measure, by) =>
  `<hazardCurves ${measure} investigationTime="50.0" statistics="mean">\n<IMLs>${LEVELS.join(' ')}</IMLs>\n${node('9.5 44.0', 3)}${node('10.0 45.0', by)}</hazardCurves>\n`;
export const NRML = `<?xml version="1.0" encoding="utf-8"?>
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5" xmlns:gml="http://www.opengis.net/gml">
<!-- <hazardCurves IMT="PGV"> -->
${curveSet('IMT="PGA"', 2)}${curveSet('IMT="SA" saPeriod="1.0" saDamping="5.0"', 1)}</nrml>
`;

export const EFEHR = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<ns2:nrml xmlns:ns2="http://openquake.org/xmlns/nrml/0.3" xmlns:ns1="http://www.opengis.net/gml">
<ns2:hazardResult><ns2:config><ns2:hazardProcessing saDamping="0.05" saPeriod="1.0" investigationTimeSpan="50.0"/></ns2:config>
<ns2:hazardCurveField quantileValue="0.5" statistics="mean"><ns2:IML IMT="SA">${LEVELS.join(' ')}</ns2:IML>
<ns2:HCNode><ns2:site><ns1:Point><ns1:pos>10.0 45.0</ns1:pos></ns1:Point></ns2:site>
<ns2:hazardCurve><ns2:poE>${poes(50).join(' ')}</ns2:poE></ns2:hazardCurve></ns2:HCNode>
</ns2:hazardCurveField></ns2:hazardResult></ns2:nrml>
`;

export const headed = (prefix, suffix = '') => LEVELS.map((level) => prefix + level + suffix).join();
export const OPENQUAKE = `#,,,,,,,,"generated_by='OpenQuake engine 3.20.0', kind='mean', investigation_time=50.0, imt='SA(1.0)'"
lon,lat,depth,${headed('poe-')}
9.50000,44.00000,0.00000,${poes(50, 3)}
10.00000,45.00000,0.00000,${poes(50)}
`;
export const OLD_OPENQUAKE = `# source_model_tree_path=('b1',),gsim_tree_path=('b1',),investigation_time=50.0
lon,lat,${headed('PGA-')},${headed('SA(1.0)-')}
10.00000,45.00000,${poes(50, 2)},${poes(50)}
`;

export const NEW_ZEALAND = `"date-time: 01/01/2000, 00:00:00, (UTC)",NSHM model version: TEST
lat,lon,vs30,period,statistic,${headed('annual poe - ', ' g')},annual poe - 10 g
-41.3,174.8,250,SA(1.0),mean,${poes(1, 4)},0.000001
-41.3,174.8,400,PGA,mean,${poes(1, 2)}
-41.3,174.8,400,SA(1.0),0.9,${poes(1, 3)},0.000001
-41.3,174.8,400,SA(1.0),mean,${poes(1)}
`;

const settings = (measure) => `Calculation Type = Probabilistic

IMR Param List:
---------------
IMR = Boore & Atkinson (2008); Gaussian Truncation = None; Component = GMRotI50

Site Param List:
----------------
Longitude = -118.25; Latitude = 34.05; Vs30 = 760.0

IMT Param List:
---------------
IMT = ${measure}

TimeSpan Param List:
--------------------
Duration = 30.0

Calculation Settings:
--------------------
Maximum Distance = 200.0
`;
const SA = 'SA; SA Period = 1.0; SA Damping = 5.0';
const pointsOf = (by) => rowsOf([LEVELS, poes(30, by)], '\t');
export const AXES = '\nX-Axis: SA (g)\nY-Axis: Probability of Exceedance\nNumber of Data Sets: 2\n\n';
export const dataset = (number, by, measure = SA) =>
  `\nDATASET #${number}\n\nName: \nNum Points: 6\nInfo: \n${settings(measure)}\nX, Y Data:\n${pointsOf(by)}\n`;
export const OPENSHA = AXES + dataset(1, 2, 'PGA') + dataset(2, 1);
export const OPENSHA_TREE = `${AXES}DATASET #1   Weighted Function List
${settings(SA)}
Function #1 of 2, from Dataset #1, with relative wt = 0.5
${pointsOf(0.5)}
Function #2 of 2, from Dataset #1, with relative wt = 0.5
${pointsOf(1.5)}
0.84 Fractile for Dataset #1
${pointsOf(1.4)}
Mean for Dataset #1
${pointsOf(1)}`;
