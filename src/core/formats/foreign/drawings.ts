// Drawings and maps.
import { xml, type ForeignKind } from './kind.ts'

const GIVE_AS_OUTLINE = 'Give it as the body\'s outline, with "mesh": { "outline": FILE }.'
const GIVE_MAP = `${GIVE_AS_OUTLINE} Export points with readings as CSV.`
const SAVE_AS_DXF = 'Save it as ASCII DXF in a CAD program, or convert it with the free ODA File Converter.'

export const DRAWING_KINDS: ForeignKind[] = [
  {
    id: 'dxf',
    role: 'drawing',
    is: 'a DXF drawing',
    mend: GIVE_AS_OUTLINE,
    extensions: ['dxf'],
    opening: /^(?:999[ \t]*(?:\r*\n|\r(?![\r\n]))[^\r\n]*[\r\n]\s*)*0[ \t]*[\r\n]\s*SECTION\s/,
  },
  {
    id: 'binary-dxf',
    role: 'drawing',
    is: 'a binary DXF drawing',
    mend: SAVE_AS_DXF,
    magic: /^AutoCAD Binary DXF/,
  },
  {
    id: 'dwg',
    role: 'drawing',
    is: 'an AutoCAD drawing (.dwg)',
    mend: SAVE_AS_DXF,
    extensions: ['dwg'],
    magic: /^AC10\d\d\0/,
  },
  {
    id: 'svg',
    role: 'drawing',
    is: 'an SVG drawing',
    mend: GIVE_AS_OUTLINE,
    extensions: ['svg'],
    opening: xml('(?:svg:)?svg'),
  },
  {
    id: 'geojson',
    role: 'drawing',
    is: 'a GeoJSON map',
    mend: GIVE_MAP,
    extensions: ['geojson'],
    opening: /^\{[^]*"type"\s*:\s*"(?:Feature(?:Collection)?|(?:Multi)?(?:Polygon|LineString))"/,
  },
  {
    id: 'shapefile',
    role: 'drawing',
    is: 'a shapefile',
    mend: GIVE_MAP,
    extensions: ['shp', 'shx'],
    magic: /^\0\0'\n\0{20}/,
    part: /\.shp$/im,
  },
  {
    id: 'kml',
    role: 'drawing',
    is: 'a KML map',
    mend: 'Save it as GeoJSON, for example in QGIS. Export points with readings as CSV.',
    extensions: ['kml', 'kmz'],
    opening: xml('kml'),
    part: /^doc\.kml$/m,
  },
]
