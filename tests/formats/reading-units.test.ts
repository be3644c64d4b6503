import { expect, test } from 'vitest'
import { checkProblem } from '../../src/core/inference/check-problem.ts'
import { problemWith } from './problems.ts'
import { refusal } from './support.ts'

const SI = { length: 'm', state: '°C' }

test.each([
  ['X (mm),Y (mm),T (°C),sigma\n2540,250,50,0.5', SI, /Converted "X \(mm\)", "Y \(mm\)" to m/],
  ['x_in,y/cm,value,sigma\n100,25,50,0.5', SI, /Converted "x_in", "y\/cm"/],
  ['x in Millimetres,y [µm],value,sigma\n2540,250000,50,0.5', SI, /Converted/],
  ['x,y,T,sigma\nmm,mm,℃,K\n2540,250,50,0.5', SI, /Converted "x \(mm\)"/],
  ['X （mm）,Y (mm),T,sigma\n(mm),(mm),,\n2540,250,50,0.5', SI, /Converted "X （mm）", "Y \(mm\)"/],
  ['x (m),y (m),T (K),sigma (mK)\n2.54,0.25,323.15,500', SI, /Converted "T \(K\)" to °C/],
  ['x,y,temp deg F,sigma\n2.54,0.25,122,0.9', SI, /Converted "temp deg F"/],
  ['x,y,T°C,sigma (°F)\n2.54,0.25,-223.15,0.9', { state: 'kelvin' }, /to kelvin/],
  ['x,y,head (cm),sd (mm)\n2.54,0.25,5000,500', { state: 'm' }, /Converted "head \(cm\)"/],
  ['x (mm),y (mm),voltage (V),sigma (mV)\n2.54,0.25,50,500', {}, /Took the mesh to be in mm/],
  ['x,y,T (raw),sigma\n2.54,0.25,50,0.5', SI, /Took "T \(raw\)" as it is/],
])('%j gives the same reading', (content, units, warning) => {
  const { observations, warnings } = problemWith(content, {}, { units })
  const { points, values, sigma } = observations
  expect([...points, ...values, ...sigma]).toEqual([2.54, 0.25, 50, 0.5].map((n) => expect.closeTo(n, 11)))
  expect(warnings).toEqual([expect.stringMatching(warning)])
})

test("converts columns that are chosen by number, but not the problem file's sigma", () => {
  const columns = { x: 2, y: 1, value: 3 }
  const { observations } = problemWith('a (mm),b (cm),c (°F)\n250,300,212', { columns }, { units: SI })
  expect([...observations.points, ...observations.values, ...observations.sigma]).toEqual([3, 0.25, 100, 0.1])
})

test.each([
  ['X (mm),Y (mm),T\n500,500,1\n3500,1500,2', {}, /1000 times the mesh's, as with millimetres/],
  ['x (mm),y,value\n1,1,1', SI, /differ in their units/],
  ['x (px),y (px),value\n1,1,1', SI, /"x \(px\)" is in px, which cannot be converted/],
  ['x,y,value (kPa)\n1,1,1', SI, /cannot be converted to the problem's °C/],
  ['x,y,value,sigma (%)\n1,1,1,1', SI, /differ in their units/],
  ['x,y,T (K),sigma (mm)\n1,1,1,1', {}, /differ in their units/],
  ['x (km),y (km),value\n1e308,1,1', SI, /too large/],
])('refuses %j', (content, units, message) => {
  expect(refusal(() => checkProblem(problemWith(content, {}, { units }))).message).toMatch(message)
})

test.each([
  [310, 20, [expect.stringMatching(/readings \(310\) look like kelvin, .* \(20\) like °C/)]],
  [37, 293.15, [expect.stringMatching(/readings \(37\) look like °C, .* like kelvin/)]],
  [310, 293.15, []],
  [900, 20, []],
])('a reading of %s beside a boundary at %s', (reading, value, warnings) => {
  const boundaries = { left: { value } }
  expect(problemWith(`x,y,T\n1,1,${reading}`, {}, { boundaries }).warnings).toEqual(warnings)
})
