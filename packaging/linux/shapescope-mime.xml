<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- Palm databases and e-books also end in .prc. The name counts for less than theirs, so the content decides:
       PRC, then two 32-bit version numbers below 65536. A priority of 80 outranks a name. -->
  <mime-type type="model/prc">
    <comment>PRC model</comment>
    <generic-icon name="shapescope"/>
    <glob pattern="*.prc" weight="40"/>
    <magic priority="80">
      <match type="string" offset="0" value="PRC">
        <match type="big16" offset="5" value="0">
          <match type="big16" offset="9" value="0">
            <match type="big16" offset="45" value="0"/>
          </match>
        </match>
      </match>
    </magic>
  </mime-type>
  <!-- Most .geo files belong to other programs, Gmsh above all, so that name is claimed by content alone. -->
  <mime-type type="model/x-houdini-geo">
    <comment>Houdini geometry</comment>
    <generic-icon name="shapescope"/>
    <glob pattern="*.bgeo"/>
    <glob pattern="*.hclassic"/>
    <glob pattern="*.bhclassic"/>
    <magic priority="80">
      <match type="string" offset="0" value="PGEOMETRY"/>
      <match type="string" offset="0" value="\357\273\277PGEOMETRY"/>
      <match type="string" offset="0" value="BgeoV"/>
      <match type="string" offset="0" value="\177NSJb"/>
      <match type="string" offset="0" value="\177bJSN"/>
      <match type="string" offset="0:8" value="[">
        <match type="string" offset="1:32" value="&quot;fileversion&quot;"/>
        <match type="string" offset="1:32" value="&quot;pointcount&quot;"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="model/x-houdini-compressed-geo">
    <comment>Compressed Houdini geometry</comment>
    <generic-icon name="shapescope"/>
    <glob pattern="*.bgeo.sc"/>
    <glob pattern="*.bgeo.gz"/>
    <glob pattern="*.geo.sc"/>
    <glob pattern="*.geo.gz"/>
  </mime-type>
  <!-- These two formats have no signature. -->
  <mime-type type="model/x-lawgs">
    <comment>LaWGS wireframe</comment>
    <generic-icon name="shapescope"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.wgs"/>
  </mime-type>
  <mime-type type="model/x-bezierview">
    <comment>BezierView patches</comment>
    <generic-icon name="shapescope"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.bv"/>
  </mime-type>
</mime-info>
