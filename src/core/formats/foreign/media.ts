// Pictures, documents and archives.
/* eslint-disable no-control-regex -- the signatures of binary files */
import { COMPOUND_FILE, type ForeignKind } from './kind.ts'

const EXPORT_TEMPERATURES =
  "If it is a thermal image, export its temperatures as CSV from the camera's program."
const COPY_TABLE = 'Copy its table into a spreadsheet, and save that as .xlsx or CSV.'

export const MEDIA_KINDS: ForeignKind[] = [
  {
    id: 'jpeg',
    role: 'image',
    is: 'a JPEG image',
    mend: EXPORT_TEMPERATURES,
    extensions: ['jpg', 'jpeg'],
    magic: /^\xff\xd8\xff/,
  },
  {
    id: 'png',
    role: 'image',
    is: 'a PNG image',
    mend: EXPORT_TEMPERATURES,
    extensions: ['png'],
    magic: /^\x89PNG\r\n/,
  },
  {
    id: 'tiff',
    role: 'image',
    is: 'a TIFF image',
    mend: EXPORT_TEMPERATURES,
    extensions: ['tif', 'tiff'],
    magic: /^(?:II[*+]\0|MM\0[*+])/,
  },
  {
    id: 'bmp',
    role: 'image',
    is: 'a BMP image',
    mend: EXPORT_TEMPERATURES,
    extensions: ['bmp', 'bmt'],
    magic: /^BM.{4}\0{4}/s,
  },
  {
    id: 'gif',
    role: 'image',
    is: 'a GIF image',
    mend: EXPORT_TEMPERATURES,
    extensions: ['gif'],
    magic: /^GIF8[79]a/,
  },
  {
    id: 'picture',
    role: 'image',
    is: 'a picture or a film',
    mend: EXPORT_TEMPERATURES,
    extensions: ['webp', 'heic', 'avif', 'avi', 'mp4', 'mov', 'wmv'],
    magic: /^(?:RIFF.{4}(?:WEBP|AVI )|\0\0\0.ftyp)/s,
  },
  {
    id: 'thermal-recording',
    role: 'image',
    is: "a thermal camera's own recording",
    mend: EXPORT_TEMPERATURES,
    extensions: ['seq', 'csq', 'fff', 'ats', 'irb', 'is2', 'ravi', 'ptw'],
    magic: /^(?:FFF\0|\xffIRB\0)/,
  },
  {
    id: 'pdf',
    role: 'other',
    is: 'a PDF document',
    mend: COPY_TABLE,
    extensions: ['pdf'],
    magic: /^%PDF-\d/,
  },
  {
    id: 'word',
    role: 'other',
    is: 'a Word document',
    mend: COPY_TABLE,
    extensions: ['doc', 'docx', 'rtf'],
    magic: /^(?:\xd0\xcf\x11\xe0|\{\\rtf1)/,
    part: /^word\/document\.xml$/m,
  },
  {
    id: 'powerpoint',
    role: 'other',
    is: 'a PowerPoint presentation',
    mend: COPY_TABLE,
    extensions: ['ppt', 'pptx'],
    magic: COMPOUND_FILE,
    part: /^ppt\/presentation\.xml$/m,
  },
  {
    id: 'archive',
    role: 'other',
    is: 'an archive or a compressed file',
    mend: 'Unpack it, and use the file that is in it.',
    extensions: ['zip', 'gz', 'tgz', 'bz2', 'xz', 'zst', '7z', 'rar', 'tar'],
    magic:
      /^(?:\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|BZh\d1AY&SY|\xfd7zXZ|\(\xb5\/\xfd|.{257}ustar(?:\0| {2}\0))/s,
  },
  {
    id: 'lfs-pointer',
    role: 'other',
    is: "a pointer of Git LFS, without the file's content",
    mend: 'Fetch the content with "git lfs pull".',
    opening: /^version \S+git-lfs\S+\s+oid sha256:/,
  },
]
