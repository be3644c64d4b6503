// Tables and recordings that are neither text nor .xlsx.
/* eslint-disable no-control-regex -- the signatures of binary files */
import { COMPOUND_FILE, xml, type ForeignKind } from './kind.ts'

const SAVE_AS_XLSX = 'Save it as a plain .xlsx workbook, or as CSV.'
const EXPORT_CSV = 'Export the readings as CSV from the program that wrote it.'

export const XLS_KINDS: ForeignKind[] = [
  {
    id: 'xls',
    role: 'table',
    is: 'an Excel 97–2003 workbook (.xls) or one with a password',
    mend: SAVE_AS_XLSX,
    extensions: ['xls'],
    magic: COMPOUND_FILE,
  },
  {
    id: 'html',
    role: 'table',
    is: 'a web page (HTML), as some programs write under the name .xls',
    mend: 'Open it in Excel or LibreOffice, and save it as a plain .xlsx workbook, or as CSV.',
    extensions: ['html', 'htm', 'mht'],
    opening:
      /^(?:<\?xml[^>]*>\s*)?(?:<!doctype html|<(?:html|head|meta|style|body|table)[\s>]|MIME-Version: 1)/i,
  },
]

export const TABLE_KINDS: ForeignKind[] = [
  {
    id: 'excel-xml',
    role: 'table',
    is: 'an XML workbook of Excel 2003',
    mend: SAVE_AS_XLSX,
    opening: xml('(?:ss:)?Workbook'),
  },
  {
    id: 'flat-ods',
    role: 'table',
    is: 'an OpenDocument file (.fods)',
    mend: SAVE_AS_XLSX,
    extensions: ['fods'],
    opening: xml('office:document'),
  },
  {
    id: 'ods',
    role: 'table',
    is: 'an OpenDocument file (.ods)',
    mend: SAVE_AS_XLSX,
    extensions: ['ods'],
    part: /^content\.xml$/m,
  },
  {
    id: 'xlsb',
    role: 'table',
    is: 'a binary Excel workbook (.xlsb)',
    mend: SAVE_AS_XLSX,
    extensions: ['xlsb'],
    part: /^xl\/workbook\.bin$/m,
  },
  {
    id: 'numbers',
    role: 'table',
    is: 'a spreadsheet of Apple Numbers',
    mend: 'In Numbers, export it to Excel or CSV.',
    extensions: ['numbers'],
    part: /^Index\/Document\.iwa$/m,
  },
  {
    id: 'matlab',
    role: 'table',
    is: 'a MATLAB data file',
    mend: 'In MATLAB, save the readings as CSV with writetable or writematrix.',
    extensions: ['mat'],
    magic: /^MATLAB \d\.\d MAT-file/,
  },
  {
    id: 'numpy',
    role: 'table',
    is: 'a NumPy array',
    mend: 'Save it as CSV with numpy.savetxt.',
    extensions: ['npy', 'npz'],
    magic: /^\x93NUMPY/,
    part: /\.npy$/m,
  },
  {
    id: 'parquet',
    role: 'table',
    is: 'a Parquet or Arrow table',
    mend: 'Save it as CSV, for example with to_csv of pandas.',
    extensions: ['parquet', 'feather', 'arrow'],
    magic: /^(?:PAR1\x15|ARROW1\0)/,
  },
  {
    id: 'sqlite',
    role: 'table',
    is: 'an SQLite database or a GeoPackage',
    mend: EXPORT_CSV,
    extensions: ['sqlite', 'gpkg'],
    magic: /^SQLite format 3\0/,
  },
  { id: 'dbase', role: 'table', is: 'a dBASE table', mend: SAVE_AS_XLSX, extensions: ['dbf'] },
  {
    id: 'tdms',
    role: 'table',
    is: 'a LabVIEW recording (.tdms)',
    mend: EXPORT_CSV,
    extensions: ['tdms'],
    magic: /^TDSm.\0/s,
  },
]
