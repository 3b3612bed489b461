import type { Command } from './command';

const STANDARD = { menu: 'View', submenu: 'Standard Views', section: 1 } as const;
const UP_AXIS = { menu: 'View', submenu: 'Up Axis', section: 2, isToggle: true } as const;
const STYLE = { menu: 'Display', section: 0, isToggle: true } as const;
const SHOW = { menu: 'Display', section: 1, isToggle: true } as const;
const COLOR = { menu: 'Display', submenu: 'Colour By', section: 2, isToggle: true } as const;
const ANALYSIS = { menu: 'Display', section: 2, isToggle: true } as const;
const SECTION = { menu: 'Tools', submenu: 'Add Section Plane', section: 0 } as const;

/** Carried out by the 3D view and its instruments. */
export const VIEW_COMMANDS = [
  { id: 'fitAll', label: 'Fit All', menu: 'View', section: 0, accelerator: 'F' },
  { id: 'fitSelection', label: 'Fit Selection', menu: 'View', section: 0, accelerator: 'Shift+F' },
  { id: 'zoomIn', label: 'Zoom In', menu: 'View', section: 0, accelerator: 'Plus' },
  { id: 'zoomOut', label: 'Zoom Out', menu: 'View', section: 0, accelerator: '-' },
  { id: 'resetView', label: 'Reset View', menu: 'View', section: 0, accelerator: '0' },
  { id: 'viewFront', label: 'Front', ...STANDARD, accelerator: '1' },
  { id: 'viewBack', label: 'Back', ...STANDARD, accelerator: '2' },
  { id: 'viewLeft', label: 'Left', ...STANDARD, accelerator: '3' },
  { id: 'viewRight', label: 'Right', ...STANDARD, accelerator: '4' },
  { id: 'viewTop', label: 'Top', ...STANDARD, accelerator: '5' },
  { id: 'viewBottom', label: 'Bottom', ...STANDARD, accelerator: '6' },
  { id: 'viewIso', label: 'Isometric', ...STANDARD, accelerator: '7' },
  { id: 'storedViews', label: 'Stored Views…', menu: 'View', section: 1 },
  { id: 'nextView', label: 'Next Stored View', menu: 'View', section: 1, accelerator: 'V' },
  { id: 'previousView', label: 'Previous Stored View', menu: 'View', section: 1, accelerator: 'Shift+V' },
  { id: 'orthographic', label: 'Orthographic', menu: 'View', section: 2, accelerator: 'O', isToggle: true },
  { id: 'threeView', label: 'Three-View Layout', menu: 'View', section: 2, accelerator: 'T', isToggle: true },
  { id: 'upY', label: 'Y Up', ...UP_AXIS },
  { id: 'upZ', label: 'Z Up', ...UP_AXIS },
  { id: 'remesh', label: 'Remesh Exact Geometry', menu: 'View', section: 3, isToggle: true },
  { id: 'finerMesh', label: 'More Detail', menu: 'View', section: 3, accelerator: ']' },
  { id: 'coarserMesh', label: 'Less Detail', menu: 'View', section: 3, accelerator: '[' },
  { id: 'deviation', label: 'Deviation…', menu: 'View', section: 3 },

  { id: 'styleShaded', label: 'Shaded', ...STYLE },
  { id: 'styleEdges', label: 'Shaded with Edges', ...STYLE },
  { id: 'styleWireframe', label: 'Wireframe', ...STYLE },
  { id: 'styleHiddenLine', label: 'Hidden Line', ...STYLE },
  { id: 'nextStyle', label: 'Next Style', menu: 'Display', section: 0, accelerator: 'W' },
  { id: 'markups', label: 'Markups', ...SHOW, accelerator: 'A' },
  { id: 'construction', label: 'Construction Geometry', ...SHOW },
  { id: 'controlNets', label: 'Control Nets', ...SHOW, accelerator: 'C' },
  { id: 'normals', label: 'Face Normals', ...SHOW, accelerator: 'N' },
  { id: 'backFaces', label: 'Back Faces in Red', ...SHOW, accelerator: 'B' },
  { id: 'pointNumbers', label: 'Point Numbers', ...SHOW },
  { id: 'primitiveNumbers', label: 'Primitive Numbers', ...SHOW },
  { id: 'comparedOverlay', label: 'Compared File', ...SHOW },
  { id: 'layers', label: 'Layers…', menu: 'Display', section: 1 },
  { id: 'colorMaterial', label: 'Material', ...COLOR },
  { id: 'colorAttribute', label: 'Attribute', ...COLOR },
  { id: 'colorGaussian', label: 'Gaussian Curvature', ...COLOR },
  { id: 'colorMean', label: 'Mean Curvature', ...COLOR },
  { id: 'colorMinimum', label: 'Minimum Curvature', ...COLOR },
  { id: 'colorMaximum', label: 'Maximum Curvature', ...COLOR },
  { id: 'colorDistance', label: 'Distance to Compared File', ...COLOR },
  { id: 'arrows', label: 'Vector Arrows', ...ANALYSIS },
  { id: 'reflectionLines', label: 'Reflection Lines', ...ANALYSIS, accelerator: 'R' },
  { id: 'highlightLines', label: 'Highlight Lines', ...ANALYSIS, accelerator: 'Shift+R' },
  { id: 'surfaceReadout', label: 'Surface Readout', ...ANALYSIS },
  { id: 'volumeSlice', label: 'Volume Slice', ...ANALYSIS },

  { id: 'section', label: 'Section', menu: 'Tools', section: 0, accelerator: 'S', isToggle: true },
  { id: 'sectionX', label: 'Across X', ...SECTION },
  { id: 'sectionY', label: 'Across Y', ...SECTION },
  { id: 'sectionZ', label: 'Across Z', ...SECTION },
  { id: 'sectionFace', label: 'On a Face…', ...SECTION },
  { id: 'measure', label: 'Measure', menu: 'Tools', section: 1, accelerator: 'M', isToggle: true },
  { id: 'copyMeasurements', label: 'Copy Measurements', menu: 'Tools', section: 1 },
  { id: 'explode', label: 'Explode', menu: 'Tools', section: 2, accelerator: 'X', isToggle: true },
  { id: 'ghost', label: 'Ghost All but the Selection', menu: 'Tools', section: 2, accelerator: 'G', isToggle: true },
] as const satisfies readonly Command[];
