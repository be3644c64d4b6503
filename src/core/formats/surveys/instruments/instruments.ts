import { InputError } from '../../../base/errors.ts'
import { isZipFile, utf16Encoding } from '../../text.ts'
import { filledLines, linesOf, type TextLine } from '../text-lines.ts'
import type { Instrument } from './instrument.ts'
import { lippmann } from './lippmann.ts'
import { lund } from './lund.ts'
import { ohmpi } from './ohmpi.ts'
import { protocol } from './protocol.ts'
import { res2dinv } from './res2dinv/res2dinv.ts'
import { sting } from './sting.ts'
import { syscal } from './syscal.ts'
import { terrameter } from './terrameter.ts'

const INSTRUMENTS: Instrument[] = [lund, sting, syscal, terrameter, lippmann, ohmpi, res2dinv, protocol]
const GLANCE_BYTES = 16_384
const GLANCE_ROWS = 200

function glance(bytes: Uint8Array, sheet?: string): TextLine[] {
  if (!isZipFile(bytes))
    return filledLines(new TextDecoder(utf16Encoding(bytes)).decode(bytes.subarray(0, GLANCE_BYTES))).slice(
      0,
      GLANCE_ROWS,
    )
  try {
    return linesOf(bytes, '', sheet, GLANCE_ROWS)
  } catch (error) {
    // The reader of tables explains a workbook that cannot be opened.
    if (error instanceof InputError) return []
    throw error
  }
}

/** By the content, never the name: .dat, .ohm and .csv each stand for several formats. */
export function findInstrument(bytes: Uint8Array, sheet?: string): Instrument | undefined {
  const start = glance(bytes, sheet)
  return INSTRUMENTS.find((instrument) => instrument.fits(start))
}
