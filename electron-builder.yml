appId: org.shapescope.Shapescope
productName: Shapescope
copyright: Copyright © 2026 The Shapescope contributors
directories:
  output: release
  buildResources: packaging
publish: null

# Every library is bundled into dist, so nothing from node_modules is needed.
files:
  - dist/**
  - '!node_modules'
asarUnpack:
  - dist/samples/**
npmRebuild: false
extraResources:
  - LICENSE
  - from: dist/third-party-licenses.md
    to: third-party-licenses.md

electronFuses:
  # The installed command line runs this binary as Node, which is how it works with no display.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true
  # grantFileProtocolExtraPrivileges stays on: the page loads its modules from file: addresses.

linux:
  target: [deb, AppImage]
  icon: packaging/icon.png
  # "shapescope" is the command line's script.
  executableName: shapescope-app
  extraFiles:
    - from: packaging/linux/shapescope
      to: shapescope
  category: Graphics;3DGraphics;Viewer
  maintainer: The Shapescope contributors
  # Types are declared in shapescope-mime.xml, since fileAssociations would claim files by name alone.
  mimeTypes: [model/prc, model/x-houdini-geo, model/x-houdini-compressed-geo, model/x-lawgs, model/x-bezierview]
deb:
  packageName: shapescope
  recommends: [xvfb, xauth]
  afterInstall: packaging/linux/after-install.sh
  afterRemove: packaging/linux/after-remove.sh
  fpm:
    - packaging/linux/shapescope-mime.xml=/usr/share/mime/packages/shapescope.xml
    - packaging/linux/zz-shapescope-pdf.desktop=/usr/share/applications/zz-shapescope-pdf.desktop
    - packaging/icon.svg=/usr/share/icons/hicolor/scalable/apps/shapescope.svg

# Windows and macOS go by the last ending alone, so .bgeo.sc, .bgeo.gz and .geo.gz get Open With, as PDF does.
win:
  target: nsis
  icon: packaging/icon.png
  fileAssociations:
    - &prc { ext: prc, name: PRC model, role: Viewer }
    - &houdini { ext: [geo, bgeo, hclassic, bhclassic], name: Houdini geometry, role: Viewer }
    - &lawgs { ext: wgs, name: LaWGS wireframe, role: Viewer }
    - &bezierview { ext: bv, name: BezierView patches, role: Viewer }
nsis:
  perMachine: true
  include: packaging/open-with.nsh

mac:
  target: dmg
  icon: packaging/icon.png
  category: public.app-category.graphics-design
  fileAssociations:
    - *prc
    - *houdini
    - *lawgs
    - *bezierview
    - { ext: pdf, name: PDF document, role: Viewer, rank: Alternate }
    - { ext: [gz, sc], name: Compressed Houdini geometry, role: Viewer, rank: Alternate }
