// Small files in each format. Unless one says otherwise, it has five electrodes 2 m apart on ground of 100 Ω·m, with a
// Wenner reading (7.958 Ω), a dipole-dipole (−2.653 Ω) and a pole-dipole (3.979 Ω).
export const PLACES = [
  [0, 6, 2, 4],
  [2, 4, 6, 8],
  [0, null, 2, 4],
]

const stingRow = (number, resistance, apparent, places) =>
  `${number},USER   ,20240301,10:00:0${number}, ${resistance},  12,250, ${apparent},LINE1 , ${places.map((x) => `${x}, 0.0, 0.0`).join(', ')},IP:,100,1000,0.1,Cmd=1,Ch=1`
export const stingFile = (unit, metres) =>
  [
    'Advanced Geosciences, Inc. SuperSting R8-IP Resistivity meter. S/N: SS0 Type: 3D',
    'Firmware version: 01.03 Survey period: 20240301 Records: 3',
    `Unit: ${unit}`,
    ...[7.9577, -2.6526, 3.9789].map((resistance, at) =>
      stingRow(
        at + 1,
        resistance,
        100 / metres,
        PLACES[at].map((x) => (x === null ? '1.00000E+10' : x / metres)),
      ),
    ),
  ].join('\r\n')

export const FILES = {
  'Prosys II': `,El-array,Spa.1,Spa.2,Spa.3,Spa.4,Rho ,Dev., M  ,Sp  ,Vp  ,In  ,Time
,Mixed / non conventional,0.00,6.00,2.00,4.00,100.00,1.2,0.00,7.6,1989.43,250.00,500
,Mixed / non conventional,2.00,4.00,6.00,8.00,100.00,1.2,0.00,7.6,-663.15,250.00,500
,Mixed / non conventional,0.00,9999999.00,2.00,4.00,100.00,1.2,0.00,7.6,994.72,250.00,500
`,
  'Prosys II with blanks': `El-array Spa.1 Spa.2 Spa.3 Spa.4 Rho Dev. Vp In Date
Wenner 0.00 6.00 2.00 4.00 100.00 1.2 1989.43 250.00 01/03/2024 10:00:00
Dipole Dipole 2.00 4.00 6.00 8.00 100.00 1.2 -663.15 250.00 01/03/2024 10:00:01
Mixed / non conventional 0.00 -99999.00 2.00 4.00 100.00 1.2 994.72 250.00 01/03/2024 10:00:02
`,
  'Prosys III after a roll-along': `;El-array;xA (m);xB (m);xM (m);xN (m);Global xA (m);Global xB (m);Global xM (m);Global xN (m);Rho (Ohm.m);Dev. Rho (%);VMN (V);IAB (mA);N° electrode A;N° electrode B;N° electrode M;N° electrode N
;Wenner;0;6;2;4;0;6;2;4;100,0;1,2;1,98943;250;1;4;2;3
;Dipole;0;2;4;6;2;4;6;8;100,0;1,2;-0,66315;250;1;2;3;4
;Pole;0;9999999;2;4;0;9999999;2;4;100,0;1,2;0,99472;250;1;0;2;3
`,
  Sting: stingFile('meter', 1),
  'Sting in feet': stingFile('feet', 0.3048),
  'Lund with two stations': `Line 1
4 { first station coordinate }
2024-03-01 10:00:00   ver. 2.12
2 { electrode take-out spacing }
1 { no. of protocol files used }
MIXED 11
MIXED.ORG
1 1
4
2024-03-01 10:00:10   ver. 2.12
 -4 2 -2 0 7.95770E0 1.2 1 1
MIXED.UP
2 1
6
2024-03-01 10:10:10   ver. 2.12
 -4 -2 0 2 -2.65260E0 1.2 1 1
 -6 1E38 -4 -2 3.97890E0 1.2 1 1
`,
  'Terrameter LS': `Project name: Field
- IP_WindowSecList: 0.01 0.02 0.04 0.08

Time\tMeasID\tA(adr)\tA(x)\tA(y)\tA(z)\tB(x)\tB(y)\tB(z)\tM(x)\tM(y)\tM(z)\tN(x)\tN(y)\tN(z)\tI(mA)\tUout(V)\tU(V)\tR(Ohm)\tVar(%)\tRho-a(Ohm-m)
2024-03-01 10:00:00\t1\t1;1\t0\t0\t0\t6\t0\t0\t2\t0\t0\t4\t0\t0\t250\t90\t1.989\t7.9577\t1.2\t100
2024-03-01 10:00:01\t2\t1;2\t2\t0\t0\t4\t0\t0\t6\t0\t0\t8\t0\t0\t250\t90\t-0.663\t-2.6526\t1.2\t100
2024-03-01 10:00:02\t3\t1;1\t0\t0\t0\t\t\t\t2\t0\t0\t4\t0\t0\t250\t90\t0.995\t3.9789\t1.2\t100
`,
  AMP: `Filename:                       line.s4k
Co-ordinate type:               XYZ:1

No. Time A(x) B(x) M(x) N(x) I(mA) Voltage(V) App.R.(ohmm) Error(%)
1 10 0 6 2 4 250 1.98943 100 1.2
2 20 2 4 6 8 250 -0.66315 100 1.2
3 30 0 inf 2 4 250 0.99472 100 1.2
`,
  Lippmann: `* Program * >GeoTest.EXE< version >2.44<
* Electrode separation (m) =   2,000
${[0, 2, 4, 6, 8].map((x, at) => `* Electrode [ ${at + 11}] x y z (m) =  ${x},000  0,000  0,000`).join('\n')}
  1  0,5  0,7  1  2
* Data *****
* num    A    B    M    N        I         U     dU       U90      rho
*                               mA        mV      %        mV     Ohmm
    1   11   14   12   13 250,0000   1989,43   1,20     0,015  100,000
    2   12   13   14   15 250,0000   -663,15   1,20     0,015  100,000
    3   11    0   12   13 250,0000    994,72   1,20     0,015  100,000
`,
  OhmPi: `time,a,b,m,n,injection_duration_[ms],vmn_[mV],vmn_std_[%],iab_[mA],iab_std_[%],r_[Ohm],r_std_[%],rab_[kOhm]
2024-03-01T10:00:00,1,4,2,3,500,1980,0.5,250,1,7.9577,1.2,3
2024-03-01T10:00:01,2,3,4,5,500,-660,0.5,250,1,-2.6526,1.2,3
2024-03-01T10:00:02,1,0,2,3,500,990,0.5,250,1,3.9789,1.2,3
`,
}

/** These state no current and no spread. */
export const BARE_FILES = {
  'Res2DInv with IP and errors': `Line 1
2.0
11
0
Type of measurement (0=app. resistivity,1=resistance)
1
3
1
1
Chargeability
mV/V
0.1,1.0
Error estimate for data present
Type of error estimate (0=same unit as data)
0
4 0 0 6 0 2 0 4 0 7.9577 0.23873 5.1 0.1
4 2 0 4 0 6 0 8 0 -2.6526 0.079578 5.1 0.1
3 0 0 2 0 4 0 3.9789 0.11937 5.1 0.1
0,0,0,0,0
`,
  R2: '3 readings\n1 2 3 1 4 7.9577 0.23873\n2 4 5 2 3 -2.6526 0.079578\n3 2 3 1 0 3.9789 0.11937\n',
  R3t: '3\n1 1 2 1 3 1 1 1 4 7.9577 -4 0.23873 1\n2 1 4 1 5 1 2 1 3 -2.6526 -5 0.079578 1\n3 1 2 1 3 1 1 0 0 3.9789 -3 0.11937 1\n',
  'the unified format without names':
    '5# Number of electrodes\n# x z position for each electrode\n0 0\n2 0\n4 0\n6 0\n8 0\n3\n1 4 2 3 100 0.03\n2 3 4 5 100 0.03\n1 0 2 3 100 0.03\n',
}

export const indexed = (code, rows, { xKind = 0, before = '', after = '0\n0\n0\n0' } = {}) =>
  `Title\n2.0\n${code}\n${before}${rows.length}\n${xKind}\n0\n${rows.join('\n')}\n${after}\n`

export const general = (rows, options) =>
  indexed(11, rows, { before: '0\nType of measurement (0=app. resistivity,1=resistance)\n0\n', ...options })

export const CROSSHOLE = indexed(12, ['4 0 1 5 1 0 2 5 2 100', '4 0 2 5 2 0 3 5 3 100'], {
  xKind: 2,
}).replace(
  '4 0 1',
  'Surface Electrodes\n0\nNumber of boreholes\n2\nBorehole 1 Electrodes\n3\n0,1\n0,2\n0,3\nBorehole 2 Electrodes\n3\n5,1\n5,2\n5,3\nMeasured data\n4 0 1',
)

export const LAKE = general(['4 0 -1 6 -1 2 -2 4 -2 100'], {
  xKind: 1,
  after: '0\n0\n1\n25\n-100\n100\n0\n1\n0',
})
